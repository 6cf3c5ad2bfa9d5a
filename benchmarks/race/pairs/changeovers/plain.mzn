% The colour at each step.
include "data.mzn";
include "alldifferent.mzn";

array[1..n] of var 1..n: colour;

constraint alldifferent(colour) /\ colour[1] = 1;

solve minimize sum(t in 1..n)(cleaning[colour[t], colour[t mod n + 1]]);
