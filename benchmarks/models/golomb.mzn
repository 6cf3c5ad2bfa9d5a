% Golomb ruler (CSPLib 006): the shortest ruler with n marks whose distances are distinct.
include "alldifferent.mzn";

int: n;
array[1..n] of var 0..n * n: mark;

constraint mark[1] = 0;
constraint forall(i in 1..n - 1)(mark[i] < mark[i + 1]);
constraint alldifferent([mark[j] - mark[i] | i, j in 1..n where i < j]);

solve :: int_search(mark, input_order, indomain_min) minimize mark[n];
