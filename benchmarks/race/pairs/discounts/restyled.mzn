% A bill for each supplier, by cases.
include "data.mzn";

array[1..suppliers] of var 0..most: bought;
array[1..suppliers] of var 0..1000: bill;

constraint sum(bought) = wanted;
constraint forall(s in 1..suppliers)(
  (bought[s] = 0 -> bill[s] = 0) /\
  (bought[s] > 0 /\ bought[s] < threshold[s] -> bill[s] = fee[s] + price[s] * bought[s]) /\
  (bought[s] >= threshold[s] -> bill[s] = fee[s] + reduced[s] * bought[s]));

solve minimize sum(bill);
