% optimum 9.1
% A float with a value for each case.
var 1..3: band;
var float: rate;
constraint (band = 1 -> rate = 4.7) /\ (band = 2 -> rate = 9.1) /\ (band = 3 -> rate = 6.25);
solve maximize rate;
