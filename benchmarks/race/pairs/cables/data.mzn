% Join every turbine to the first by the least cable. No turbine takes more than three cables.
% Optimum, as Gecode proves it: 19
int: turbines = 8;
int: links = 16;
array[1..links] of int: one = [1, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7];
array[1..links] of int: other = [2, 3, 4, 5, 3, 6, 7, 4, 6, 8, 5, 8, 7, 8, 7, 8];
array[1..links] of int: cable = [2, 1, 3, 2, 6, 4, 7, 5, 3, 2, 6, 5, 4, 7, 5, 6];
