% solutions 12
include "alldifferent.mzn";
array[1..12] of var 1..12: order;
var 0..99: first :: add_to_output;
constraint first = 2 * order[1] + 1;
constraint alldifferent(order);
solve satisfy;
