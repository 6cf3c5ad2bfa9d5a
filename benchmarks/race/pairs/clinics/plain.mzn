% A clinic for each village.
include "data.mzn";

array[1..sites] of var bool: open;
array[1..villages] of var 1..sites: clinic;

constraint sum(open) = 2 /\ forall(v in 1..villages)(open[clinic[v]]);

solve minimize max(v in 1..villages)(trip[v, clinic[v]]);
