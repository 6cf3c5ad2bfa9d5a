% Choose features for a release within a budget. Some need others, and some pairs are worth more together.
% Optimum, as Gecode proves it: 88
int: n = 18;
int: budget = 30;
array[1..n] of int: effort = [(f * 7) mod 6 + 2 | f in 1..n];
array[1..n] of int: worth = [(f * f + 3 * f) mod 11 + 1 | f in 1..n];
array[1..n] of set of int: needs = [{g | g in 1..f - 1 where (f * 5 + g * 3) mod 17 = 0} | f in 1..n];
function int: synergy(int: f, int: g) = if (f * g + f + g) mod 9 = 0 then 4 else 0 endif;
