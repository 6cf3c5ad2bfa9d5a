% The rules as an automaton.
include "data.mzn";
include "globals.mzn";

array[1..days] of var 1..3: shift;

constraint regular(shift, 3, 3, [| 1, 2, 1 | 0, 3, 1 | 0, 0, 1 |], 1, 1..3);
constraint count(shift, OFF, 5);

solve maximize sum(d in 1..days)(liking[d, shift[d]]);
