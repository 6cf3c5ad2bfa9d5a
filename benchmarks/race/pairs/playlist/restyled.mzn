% A Boolean for each change, with a silence 0 that opens and closes the list, and a number for each song.
include "data.mzn";

array[0..n, 0..n] of var bool: follows;
array[1..n] of var 1..n: number;

constraint forall(s in 0..n)(
  not follows[s, s] /\ count([follows[s, t] | t in 0..n]) = 1 /\ count([follows[t, s] | t in 0..n]) = 1);
constraint forall(s, t in 1..n where s != t)(follows[s, t] -> number[t] = number[s] + 1);

solve minimize sum(s, t in 1..n where follows[s, t])(jolt[s, t]);
