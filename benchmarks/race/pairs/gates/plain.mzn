% A gate for each flight.
include "data.mzn";

array[1..flights] of var 1..gates: gate;

constraint forall(f, g in 1..flights where overlap(f, g))(gate[f] != gate[g]);

solve minimize sum(f in 1..flights)(alighting[f] * toExit[gate[f]])
  + sum(f, g in 1..flights)(changing(f, g) * abs(gate[f] - gate[g]));
