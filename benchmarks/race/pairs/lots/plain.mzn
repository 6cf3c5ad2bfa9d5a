% Stock as what has been made, less what has been sold.
include "data.mzn";

array[1..weeks] of var 0..capacity: made;
array[1..weeks] of var int: stock = [sum(v in 1..w)(made[v] - demand[v]) | w in 1..weeks];

constraint forall(w in 1..weeks)(stock[w] >= 0) /\ stock[weeks] = 0;

solve minimize sum(w in 1..weeks)(setUp[w] * (made[w] > 0) + stock[w]);
