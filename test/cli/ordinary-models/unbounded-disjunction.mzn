% optimum 17
var 1..4: k;
var int: x;
constraint x = 3 * k + 5 \/ x = 2 * k - 40;
solve maximize x;
