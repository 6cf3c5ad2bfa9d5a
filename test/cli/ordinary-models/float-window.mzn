% optimum 79
% A total within a narrow window, with too many cases to list.
array[1..18] of var 0..1: take;
var float: length = sum(i in 1..18)(sqrt(i * i + 7) * take[i]);
constraint abs(length - 60.0) <= 0.01;
solve maximize sum(i in 1..18)((i + 3) * take[i]);
