% Quasigroup completion (CSPLib 067): a Latin square, about 40% of which is given from a shuffled cyclic one.
include "alldifferent.mzn";

int: n;
array[1..n, 1..n] of var 1..n: cell;

array[1..n] of int: shuffled = sort_by([i | i in 1..n], [i * i * i mod 101 | i in 1..n]);

constraint forall(i, j in 1..n where (31 * i * i + 17 * j * j * j + 7 * i * j) mod 97 < 39)(
  cell[i, j] = shuffled[(shuffled[i] + j) mod n + 1]
);
constraint forall(i in 1..n)(alldifferent(cell[i, ..]) /\ alldifferent(cell[.., i]));

solve :: int_search(array1d(cell), first_fail, indomain_min) satisfy;
