% Run a cycle of paint colours through one mixer, with the least cleaning between them.
% Optimum, as Gecode proves it: 43
int: n = 8;
array[1..n, 1..n] of int: cleaning =
  array2d(1..n, 1..n, [if a = b then 0 else (5 * a * a + 3 * b + 2 * a * b) mod 19 + 1 endif | a, b in 1..n]);
