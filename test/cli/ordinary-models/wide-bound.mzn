% optimum 5
var -1000000000000000000..1000000000000000000: x;
constraint x * 3 >= 13 /\ x <= 99;
solve minimize x;
