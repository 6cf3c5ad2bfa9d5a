% Balance equations, and a big-M row for each set-up.
include "data.mzn";

array[1..weeks] of var 0..100: made;
array[0..weeks] of var 0..100: stock;
array[1..weeks] of var 0..1: runs;

constraint stock[0] = 0 /\ stock[weeks] = 0;
constraint forall(w in 1..weeks)(stock[w - 1] + made[w] = demand[w] + stock[w] /\ made[w] <= capacity * runs[w]);

solve minimize sum(w in 1..weeks)(setUp[w] * runs[w] + stock[w]);
