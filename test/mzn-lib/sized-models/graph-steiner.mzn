% optimum 13, at most 110 bits
% Cheapest roads that join three towns, by steiner.
include "globals.mzn";
array[1..11] of int: from = [1,1,2,2,3,3,4,4,5,6,1];
array[1..11] of int: to   = [2,3,3,4,5,6,5,7,7,7,6];
array[1..11] of int: w    = [3,4,2,5,3,6,1,4,2,3,9];
array[1..7] of var bool: town; array[1..11] of var bool: road;
var 0..42: cost;
constraint steiner(7,11,from,to,w,town,road,cost);
constraint town[1] /\ town[4] /\ town[6];
solve minimize cost;
