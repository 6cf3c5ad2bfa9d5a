% A disjunction for each two.
include "data.mzn";

array[1..planes] of var 0..20: time;

constraint forall(p in 1..planes)(time[p] in window(p));
constraint forall(p, q in 1..planes where p < q)(time[p] + gap(p, q) <= time[q] \/ time[q] + gap(q, p) <= time[p]);

solve minimize sum(p in 1..planes)(
  earlyCost[p] * max(0, target[p] - time[p]) + lateCost[p] * max(0, time[p] - target[p]));
