% optimum 5.792015681
% A minimax of irrational loads.
array[1..5] of float: time = [sqrt(x) | x in [2, 3, 5, 7, 11]];
array[1..5] of var 1..2: machine;
var float: longest;
constraint forall(m in 1..2)(sum(j in 1..5)(time[j] * (machine[j] = m)) <= longest);
solve minimize longest;
