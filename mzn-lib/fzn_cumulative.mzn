predicate qubo_cumulative(array [int] of var int: s, array [int] of var int: d, array [int] of var int: r, var int: b);

predicate fzn_cumulative(
  array [int] of var int: s, array [int] of var int: d, array [int] of var int: r, var int: b
) = qubo_cumulative(array1d(s), array1d(d), array1d(r), b);
