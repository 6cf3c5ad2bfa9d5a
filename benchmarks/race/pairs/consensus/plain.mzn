% A rank for each candidate.
include "data.mzn";
include "alldifferent.mzn";

array[1..n] of var 1..n: rank;

constraint alldifferent(rank);

solve minimize sum(a, b in 1..n where a != b)(prefer(b, a) * (rank[a] < rank[b]));
