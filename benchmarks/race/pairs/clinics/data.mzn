% Open two clinics, so that the longest trip of any village to its clinic is least.
% Optimum, as Gecode proves it: 6
int: villages = 8;
int: sites = 5;
array[1..villages, 1..sites] of int: trip =
  array2d(1..villages, 1..sites, [(v * v + 5 * s + 2 * v * s) mod 13 + 1 | v in 1..villages, s in 1..sites]);
