% optimum 17, at most 228 bits
% The best connected reserve on a 3 x 3 grid.
include "globals.mzn";
array[1..12] of int: from = [1,2,4,5,7,8,1,2,3,4,5,6];
array[1..12] of int: to   = [2,3,5,6,8,9,4,5,6,7,8,9];
array[1..9] of int: v = [7,-4,6,-3,-5,-2,5,-6,8];
array[1..9] of var bool: plot; array[1..12] of var bool: link;
constraint connected(from,to,plot,link);
solve maximize sum(i in 1..9)(v[i]*plot[i]);
