% A balance at each junction.
include "data.mzn";

array[1..roads] of var 0..1: driven;

constraint forall(j in 1..junctions)(
  sum(r in 1..roads where from[r] = j)(driven[r]) - sum(r in 1..roads where to[r] = j)(driven[r])
    = (j = 1) - (j = junctions));
constraint sum(r in 1..roads)(toll[r] * driven[r]) <= purse;

solve minimize sum(r in 1..roads)(length[r] * driven[r]);
