% optimum 77, at most 260 bits
% 21 days of shifts under a regular expression.
include "globals.mzn";
enum Shift = {D, N, O};
array[1..21] of var Shift: s;
array[1..21,Shift] of int: c = array2d(1..21,Shift,[ if k = 3 then 6 else (i*5+k*7+i*i*k) mod 9 endif | i in 1..21, k in 1..3]);
constraint regular(s, "O* ((D{2,3} | N{2}) O{1,2})*");
solve minimize sum(i in 1..21)(c[i,s[i]]);
