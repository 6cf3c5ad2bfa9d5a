% Each colour's predecessor, with steps that rule out short cycles.
include "data.mzn";

array[1..n] of var 1..n: previous;
array[1..n] of var 0..n - 1: step;

constraint forall(c in 1..n)(exists(d in 1..n)(previous[d] = c));
constraint step[1] = 0 /\ forall(c in 2..n)(step[c] = step[previous[c]] + 1);

solve minimize sum(c in 1..n)(cleaning[previous[c], c]);
