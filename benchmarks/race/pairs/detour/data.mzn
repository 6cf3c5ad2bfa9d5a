% Drive from the first junction to the last by the shortest way whose tolls stay within a purse.
% Optimum, as Gecode proves it: 12
int: junctions = 10;
int: roads = 22;
int: purse = 7;
array[1..roads] of int: from = [1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 8, 8, 9, 9];
array[1..roads] of int: to = [2, 3, 4, 3, 5, 4, 5, 6, 6, 7, 2, 6, 8, 3, 8, 9, 6, 9, 9, 10, 8, 10];
array[1..roads] of int: length = [(r * r + 2 * r) mod 7 + 1 | r in 1..roads];
array[1..roads] of int: toll = [(7 - length[r]) div 2 + r mod 2 | r in 1..roads];
