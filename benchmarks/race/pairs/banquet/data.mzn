% Seat guests along a bench, so that neighbours have most to talk about.
% Optimum, as Gecode proves it: 48
int: n = 7;
array[1..n, 1..n] of int: topics = array2d(1..n, 1..n, [(g * h * 3 + g * g + h * h) mod 11 | g, h in 1..n]);
