% Give masts channels that are far enough apart. A mast pays for each step from the channel that it has now.
% Optimum, as Gecode proves it: 9
int: masts = 10;
int: channels = 8;
array[1..masts] of int: present = [3, 4, 4, 5, 2, 6, 5, 3, 4, 6];
function int: apart(int: m, int: k) = [0, 0, 1, 2, 0][(m * k + m + 2 * k) mod 5 + 1];
