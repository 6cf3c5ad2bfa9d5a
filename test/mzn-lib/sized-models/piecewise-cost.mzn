% optimum 77, at most 96 bits
% 26 units from three suppliers with piecewise_linear prices.
include "globals.mzn";
array[1..3] of var 0..15: q;
constraint sum(q) = 26;
solve minimize piecewise_linear(int2float(q[1]),[0.0,5.0,10.0,15.0],[0.0,20.0,30.0,60.0])
 + piecewise_linear(int2float(q[2]),[0.0,5.0,10.0,15.0],[0.0,10.0,35.0,50.0])
 + piecewise_linear(int2float(q[3]),[0.0,5.0,10.0,15.0],[0.0,25.0,35.0,45.0]);
