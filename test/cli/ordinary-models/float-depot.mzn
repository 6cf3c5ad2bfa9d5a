% optimum 29.77614364
% The grid point nearest to four sites in all.
array[1..4] of int: a = [3, 17, 9, 14];
array[1..4] of int: b = [4, 5, 19, 12];
var 0..20: x;
var 0..20: y;
solve minimize sum(i in 1..4)(sqrt((x - a[i]) * (x - a[i]) + (y - b[i]) * (y - b[i])));
