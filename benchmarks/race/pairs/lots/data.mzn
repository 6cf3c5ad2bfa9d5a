% Decide how much to make each week. Making any costs a set-up, and stock costs 1 for each unit and week.
% Optimum, as Gecode proves it: 18
int: weeks = 6;
int: capacity = 6;
array[1..weeks] of int: demand = [2, 1, 3, 2, 4, 1];
array[1..weeks] of int: setUp = [5, 6, 4, 7, 5, 3];
