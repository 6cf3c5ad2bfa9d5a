% Play every song once, with the smoothest changes from one to the next.
% Optimum, as Gecode proves it: 24
int: n = 7;
array[1..n, 1..n] of int: jolt =
  array2d(1..n, 1..n, [if s = t then 0 else (7 * s + 2 * t * t + s * t) mod 15 + 1 endif | s, t in 1..n]);
