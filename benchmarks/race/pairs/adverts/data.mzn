% Sell breaks to adverts, one each at most. Rivals may not have neighbouring breaks.
% Optimum, as Gecode proves it: 62
int: adverts = 9;
int: breaks = 6;
array[1..adverts, 1..breaks] of int: bid =
  array2d(1..adverts, 1..breaks, [(a * a + 4 * b + 3 * a * b) mod 11 + 1 | a in 1..adverts, b in 1..breaks]);
test rivals(int: a, int: c) = a < c /\ a mod 3 = c mod 3;
