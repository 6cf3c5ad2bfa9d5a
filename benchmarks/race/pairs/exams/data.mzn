% Give each exam a period and a room of its own. Exams with common students cost if they share a period, and each exam
% costs the seats that it leaves empty.
% Optimum, as Gecode proves it: 11
int: exams = 9;
int: periods = 4;
int: rooms = 3;
array[1..exams] of int: size = [2, 5, 3, 6, 2, 4, 1, 3, 4];
array[1..rooms] of int: seats = [3, 4, 6];
function int: common(int: e, int: f) = (e * f + e + 2 * f) mod 5;
