% Fire pieces in two kilns, each after it has dried, for the least weighted finishing time.
% Optimum, as Gecode proves it: 89
int: pieces = 7;
int: horizon = 12;
array[1..pieces] of int: firing = [3, 2, 4, 2, 3, 1, 3];
array[1..pieces] of int: dry = [0, 1, 0, 3, 2, 4, 5];
array[1..pieces] of int: urgency = [2, 3, 1, 4, 2, 1, 3];
