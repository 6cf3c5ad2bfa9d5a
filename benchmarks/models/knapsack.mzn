% Knapsack (CSPLib 133), with weights and values from a formula and room for a third of the weight.
int: n;
array[1..n] of int: weight = [5 + 13 * i * i mod 29 | i in 1..n];
array[1..n] of int: value = [weight[i] + 7 * i mod 17 | i in 1..n];
array[1..n] of var bool: packed;

constraint sum(i in 1..n)(weight[i] * packed[i]) <= sum(weight) div 3;

solve maximize sum(i in 1..n)(value[i] * packed[i]);
