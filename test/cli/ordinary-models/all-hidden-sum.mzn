% solutions 4
% An output that hidden variables decide.
array[1..3] of var 0..1: part;
array[1..10] of var 1..9: hidden;
var int: total :: add_to_output = sum(part);
constraint sum(hidden) > 20 + total;
solve satisfy;
