% optimum 15.23596856
% A budget with diminishing returns.
array[1..3] of float: worth = [1.7, 2.3, 0.9];
array[1..3] of var 0..60: spent;
constraint sum(spent) = 60;
solve maximize sum(i in 1..3)(worth[i] * ln(1.0 + spent[i]));
