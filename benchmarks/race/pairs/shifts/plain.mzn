% The rules as implications.
include "data.mzn";

array[1..days] of var 1..3: shift;

constraint forall(d in 2..days)(shift[d - 1] = NIGHT -> shift[d] != DAY);
constraint forall(d in 3..days)(shift[d - 2] = NIGHT /\ shift[d - 1] = NIGHT -> shift[d] != NIGHT);
constraint sum(d in 1..days)(shift[d] = OFF) = 5;

solve maximize sum(d in 1..days)(liking[d, shift[d]]);
