% Each customer's payment as a conditional.
include "data.mzn";

array[1..shows] of var 1..dearest: price;

solve maximize sum(c in 1..customers)(
  let { var int: total = price[first[c]] + price[second[c]] } in total * (total <= limit[c]));
