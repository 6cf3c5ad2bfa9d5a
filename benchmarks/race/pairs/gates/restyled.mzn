% A 0/1 matrix, with linearised products.
include "data.mzn";

array[1..flights, 1..gates] of var 0..1: x;

constraint forall(f in 1..flights)(sum(x[f, ..]) = 1);
constraint forall(f, g in 1..flights, k in 1..gates where overlap(f, g))(x[f, k] + x[g, k] <= 1);

function var int: both(var int: a, var int: b) =
  let { var 0..1: z; constraint z <= a /\ z <= b /\ z >= a + b - 1 } in z;

solve minimize sum(f in 1..flights, k in 1..gates)(alighting[f] * toExit[k] * x[f, k])
  + sum(f, g in 1..flights, k, l in 1..gates where changing(f, g) > 0 /\ k != l)(
    changing(f, g) * abs(k - l) * both(x[f, k], x[g, l]));
