% optimum 13, at most 44 bits
% Cheapest route by dpath.
include "globals.mzn";
array[1..14] of int: from = [1,1,2,2,3,3,4,4,5,5,6,7,3,6];
array[1..14] of int: to   = [2,3,4,5,4,6,5,7,7,8,7,8,2,8];
array[1..14] of int: w    = [4,2,5,9,8,7,2,6,1,7,3,2,1,9];
array[1..8] of var bool: stop; array[1..14] of var bool: leg;
constraint dpath(8,14,from,to,1,8,stop,leg);
solve minimize sum(e in 1..14)(w[e]*leg[e]);
