% Order variables, big-M rows, and deviations that an equation splits.
include "data.mzn";

array[1..planes] of var 0..20: time;
array[1..planes] of var 0..4: early;
array[1..planes] of var 0..7: late;
array[1..planes, 1..planes] of var 0..1: ahead;

constraint forall(p in 1..planes)(time[p] = target[p] - early[p] + late[p] /\ ahead[p, p] = 0);
constraint forall(p, q in 1..planes where p != q)(
  ahead[p, q] + ahead[q, p] = 1 /\ time[q] >= time[p] + gap(p, q) - 50 * ahead[q, p]);

solve minimize sum(p in 1..planes)(earlyCost[p] * early[p] + lateCost[p] * late[p]);
