% Graceful labelling (CSPLib 053) of a wheel with n spokes: the edges' differences are 1..2n. Node 0 is the hub.
include "alldifferent.mzn";

int: n;
array[0..n] of var 0..2 * n: label;

constraint alldifferent(label);
constraint alldifferent([abs(label[i] - label[j]) | i in 1..n, j in [0, i mod n + 1]]);

solve :: int_search(label, first_fail, indomain_min) satisfy;
