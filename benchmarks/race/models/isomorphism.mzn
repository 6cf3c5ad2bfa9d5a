% Map the nodes of one graph onto those of another, so that edges become edges.
include "alldifferent.mzn";

int: n = 14;
int: m = 30;
array[1..m, 1..2] of 1..n: edge = [|
  1, 5 | 1, 6 | 1, 8 | 1, 9 | 2, 6 | 2, 7 | 2, 8 | 2, 9 | 2, 11 | 2, 12 | 2, 13 | 3, 7 | 3, 13 | 3, 14 | 4, 7
  | 4, 14 | 5, 6 | 5, 12 | 6, 8 | 6, 10 | 6, 14 | 7, 14 | 8, 11 | 8, 12 | 9, 12 | 10, 11 | 10, 14 | 11, 14 |
  12, 14 | 13, 14 |];
array[1..m, 1..2] of 1..n: other = [|
  1, 5 | 1, 11 | 1, 14 | 2, 3 | 2, 4 | 2, 5 | 2, 7 | 2, 8 | 2, 9 | 2, 11 | 2, 12 | 3, 5 | 3, 7 | 4, 9 | 5, 10
  | 5, 13 | 5, 14 | 6, 11 | 6, 13 | 6, 14 | 7, 10 | 7, 13 | 8, 12 | 8, 13 | 9, 12 | 9, 13 | 10, 11 | 10, 13 |
  10, 14 | 11, 13 |];
array[1..n, 1..n] of bool: adjacent =
  array2d(1..n, 1..n, [exists(e in 1..m)({other[e, 1], other[e, 2]} = {a, b}) | a, b in 1..n]);

array[1..n] of var 1..n: image;

constraint alldifferent(image);
constraint forall(e in 1..m)(adjacent[image[edge[e, 1]], image[edge[e, 2]]]);

solve satisfy;
