% Number partitioning (CSPLib 049): two halves of 1..n with equal sums and equal sums of squares.
int: n;
array[1..n] of var bool: left;

constraint forall(power in 0..2)(2 * sum(i in 1..n)(pow(i, power) * left[i]) = sum(i in 1..n)(pow(i, power)));

solve satisfy;
