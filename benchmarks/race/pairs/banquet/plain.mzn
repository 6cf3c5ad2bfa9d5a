% The guest on each seat.
include "data.mzn";
include "alldifferent.mzn";

array[1..n] of var 1..n: guest;

constraint alldifferent(guest);

solve maximize sum(s in 1..n - 1)(topics[guest[s], guest[s + 1]]);
