% optimum 12
% Declared bounds whose sum passes 2^53.
array[1..3] of var 0..9000000000000000: x;
constraint x[1] + 2 * x[2] - 3 * x[3] = 7 /\ x[3] >= 5;
constraint x[1] <= x[2];
solve minimize x[2] + x[3] - 1;
