% A 0/1 matrix, and a bound on each trip.
include "data.mzn";

array[1..sites] of var 0..1: open;
array[1..villages, 1..sites] of var 0..1: goes;
var 0..100: longest;

constraint sum(open) = 2 /\ forall(v in 1..villages, s in 1..sites)(goes[v, s] <= open[s]);
constraint forall(v in 1..villages)(sum(goes[v, ..]) = 1 /\ sum(s in 1..sites)(trip[v, s] * goes[v, s]) <= longest);

solve minimize longest;
