% Starts under a cumulative.
include "data.mzn";
include "cumulative.mzn";

array[1..pieces] of var 0..horizon: start;

constraint forall(p in 1..pieces)(start[p] >= dry[p] /\ start[p] + firing[p] <= horizon);
constraint cumulative(start, firing, [1 | p in 1..pieces], 2);

solve minimize sum(p in 1..pieces)(urgency[p] * (start[p] + firing[p]));
