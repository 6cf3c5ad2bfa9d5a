% A parent and a depth for each turbine.
include "data.mzn";

array[1..turbines, 1..turbines] of int: length = array2d(1..turbines, 1..turbines, [
  sum(l in 1..links where {one[l], other[l]} = {t, u})(cable[l]) | t, u in 1..turbines]);
array[2..turbines] of var 1..turbines: parent;
array[1..turbines] of var 0..turbines - 1: depth;

constraint depth[1] = 0;
constraint forall(t in 2..turbines)(length[t, parent[t]] > 0 /\ depth[t] = depth[parent[t]] + 1);
constraint forall(u in 1..turbines)(sum(t in 2..turbines)(parent[t] = u) + (u > 1) <= 3);

solve minimize sum(t in 2..turbines)(length[t, parent[t]]);
