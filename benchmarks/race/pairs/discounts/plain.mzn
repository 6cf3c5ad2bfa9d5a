% A table of bills.
include "data.mzn";

array[1..suppliers, 0..most] of int: bill = array2d(1..suppliers, 0..most, [
  fee[s] * (q > 0) + q * if q >= threshold[s] then reduced[s] else price[s] endif | s in 1..suppliers, q in 0..most]);
array[1..suppliers] of var 0..most: bought;

constraint sum(bought) = wanted;

solve minimize sum(s in 1..suppliers)(bill[s, bought[s]]);
