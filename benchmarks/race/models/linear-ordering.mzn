% Rank the items, with a gain for each pair by which of the two comes first.
include "alldifferent.mzn";

int: n = 8;
array[1..n, 1..n] of int: gain = [|
  0, 6, 4, 3, 9, 0, 6, 1 |
  8, 0, 8, 4, 7, 9, 1, 8 |
  8, 9, 0, 5, 7, 5, 5, 5 |
  2, 1, 8, 0, 2, 4, 8, 8 |
  6, 1, 9, 3, 0, 0, 7, 3 |
  3, 6, 8, 8, 2, 0, 8, 3 |
  4, 7, 2, 8, 5, 5, 0, 6 |
  8, 9, 8, 3, 2, 9, 8, 0 |];

array[1..n] of var 1..n: rank;

constraint alldifferent(rank);

solve maximize sum(i, j in 1..n where i != j)(gain[i, j] * (rank[i] < rank[j]));
