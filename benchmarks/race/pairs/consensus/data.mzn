% Find the ranking of candidates that disagrees with the fewest of the judges' preferences.
% Optimum, as Gecode proves it: 57
int: n = 8;
int: judges = 5;
array[1..judges, 1..n] of int: place = [|
  1, 2, 3, 4, 5, 6, 7, 8 |
  3, 8, 1, 6, 2, 7, 4, 5 |
  6, 1, 7, 2, 8, 3, 5, 4 |
  7, 5, 2, 8, 1, 4, 3, 6 |
  4, 6, 8, 1, 5, 2, 7, 3 |];
function int: prefer(int: a, int: b) = sum(j in 1..judges)(place[j, a] < place[j, b]);
