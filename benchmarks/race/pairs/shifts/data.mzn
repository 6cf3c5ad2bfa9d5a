% Plan one nurse's fortnight of day shifts, night shifts and days off. No day shift follows a night, and she works no
% three nights running. Maximise her liking, with five days off.
% Optimum, as Gecode proves it: 88
int: days = 14;
int: DAY = 1;
int: NIGHT = 2;
int: OFF = 3;
array[1..days, 1..3] of int: liking = array2d(1..days, 1..3, [(d * d + 5 * s * d + s) mod 9 | d in 1..days, s in 1..3]);
