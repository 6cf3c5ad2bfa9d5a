% A set, and what is left of the budget after each feature.
include "data.mzn";

var set of 1..n: release;
array[0..n] of var 0..budget: left;

constraint left[0] = budget;
constraint forall(f in 1..n)(if f in release then left[f] = left[f - 1] - effort[f] else left[f] = left[f - 1] endif);
constraint forall(f in release)(needs[f] subset release);

solve maximize sum(f in release)(worth[f]) + sum(f, g in release where f < g)(synergy(f, g));
