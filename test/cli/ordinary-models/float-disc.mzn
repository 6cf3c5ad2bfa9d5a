% optimum 7
% A continuous point in a disc.
var 0.0..5.0: x;
var 0.0..4.0: y;
constraint x * x + y * y <= 25.0 /\ y >= 4.0;
solve maximize x + y;
