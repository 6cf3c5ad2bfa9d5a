% A Boolean for each piece and finishing time.
include "data.mzn";

array[1..pieces, 1..horizon] of var bool: ends;

constraint forall(p in 1..pieces)(exists(t in dry[p] + firing[p]..horizon)(ends[p, t]) /\ sum(ends[p, ..]) <= 1);
constraint forall(t in 1..horizon)(sum(p in 1..pieces, u in t..min(horizon, t + firing[p] - 1))(ends[p, u]) <= 2);

solve minimize sum(p in 1..pieces, t in 1..horizon)(urgency[p] * t * ends[p, t]);
