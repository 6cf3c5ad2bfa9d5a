% A Boolean for each feature.
include "data.mzn";

array[1..n] of var bool: built;

constraint sum(f in 1..n)(effort[f] * built[f]) <= budget;
constraint forall(f in 1..n, g in needs[f])(built[f] -> built[g]);

solve maximize sum(f in 1..n)(worth[f] * built[f])
  + sum(f, g in 1..n where f < g)(synergy(f, g) * (built[f] /\ built[g]));
