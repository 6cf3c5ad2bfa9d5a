% A Boolean for each person.
include "data.mzn";

array[1..people] of var bool: chosen;

constraint sum(chosen) = seats;

solve maximize sum(p, q in 1..people where p < q)(difference(p, q) * chosen[p] * chosen[q]);
