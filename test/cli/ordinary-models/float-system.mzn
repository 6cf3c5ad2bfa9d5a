% optimum 4.6
% Two floats that only two equations together settle.
var 1..5: k;
var float: p;
var float: q;
constraint 2.0 * p + q = 3.0 * k /\ p - 2.0 * q = k - 12.0;
solve maximize p;
