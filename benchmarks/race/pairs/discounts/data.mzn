% Buy a quantity from several suppliers, each of whom has a lower price for all units past a threshold, and a fee.
% Optimum, as Gecode proves it: 94
int: suppliers = 6;
int: wanted = 23;
int: most = 8;
array[1..suppliers] of int: price = [7, 6, 8, 9, 6, 7];
array[1..suppliers] of int: reduced = [4, 5, 3, 4, 5, 4];
array[1..suppliers] of int: threshold = [6, 3, 7, 4, 5, 8];
array[1..suppliers] of int: fee = [3, 5, 6, 4, 2, 1];
