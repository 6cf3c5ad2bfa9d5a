% A 0/1 variable and a payment for each customer, tied by big-M rows.
include "data.mzn";

array[1..shows] of var 1..dearest: price;
array[1..customers] of var 0..1: buys;
array[1..customers] of var 0..2 * dearest: pays;

constraint forall(c in 1..customers)(
  price[first[c]] + price[second[c]] <= limit[c] + 2 * dearest * (1 - buys[c]) /\
  pays[c] <= price[first[c]] + price[second[c]] /\ pays[c] <= limit[c] * buys[c]);

solve maximize sum(pays);
