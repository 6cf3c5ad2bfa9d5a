% optimum 1000003
% The only solutions lie outside the first box.
var int: x;
var int: y;
constraint x = 1000 * y + 3 /\ y * y >= 998002 /\ y >= 0;
solve minimize x;
