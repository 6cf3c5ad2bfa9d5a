% All-interval series (CSPLib 007): a permutation whose steps all differ in size.
include "alldifferent.mzn";

int: n;
array[1..n] of var 0..n - 1: pitch;

constraint alldifferent(pitch);
constraint alldifferent([abs(pitch[i + 1] - pitch[i]) | i in 1..n - 1]);

solve :: int_search(pitch, first_fail, indomain_min) satisfy;
