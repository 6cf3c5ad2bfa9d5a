% Give each flight a gate. Flights that overlap need different gates. Passengers walk to the exit, or to a connection.
% Optimum, as Gecode proves it: 96
int: flights = 9;
int: gates = 4;
array[1..flights] of int: arrives = [0, 1, 2, 4, 5, 6, 8, 9, 10];
array[1..flights] of int: leaves = [4, 4, 6, 7, 9, 10, 12, 12, 13];
array[1..flights] of int: alighting = [5, 2, 7, 3, 6, 4, 2, 8, 3];
array[1..gates] of int: toExit = [1, 2, 3, 4];
function int: changing(int: f, int: g) = if leaves[f] <= arrives[g] then (f * 3 + g * g) mod 4 else 0 endif;
test overlap(int: f, int: g) = f < g /\ arrives[g] < leaves[f];
