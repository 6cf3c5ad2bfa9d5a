% Low autocorrelation binary sequence (CSPLib 005): least sum of squared correlations over all shifts.
int: n;
array[1..n] of var bool: s;

function var int: correlation(int: shift) = 2 * sum(i in 1..n - shift)(s[i] = s[i + shift]) - (n - shift);

solve :: bool_search(s, input_order, indomain_min)
  minimize sum(shift in 1..n - 1)(let { var int: c = correlation(shift) } in c * c);
