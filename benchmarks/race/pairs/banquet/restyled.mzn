% The seat of each guest, and a Boolean for each two that may be neighbours.
include "data.mzn";

array[1..n] of var 1..n: seat;
array[1..n, 1..n] of var bool: beside;

constraint forall(g, h in 1..n where g < h)(seat[g] != seat[h]);
constraint forall(g, h in 1..n)(beside[g, h] -> g < h /\ abs(seat[g] - seat[h]) = 1);

solve maximize sum(g, h in 1..n where g < h)(topics[g, h] * beside[g, h]);
