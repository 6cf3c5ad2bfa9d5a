% The candidate at each place, with a loss for each judge.
include "data.mzn";
include "alldifferent.mzn";

array[1..n] of var 1..n: listed;

constraint alldifferent(listed);

solve minimize sum(j in 1..judges, k, l in 1..n where k < l)(place[j, listed[k]] > place[j, listed[l]]);
