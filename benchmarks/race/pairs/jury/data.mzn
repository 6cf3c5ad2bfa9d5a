% Choose a jury whose members differ as much as possible.
% Optimum, as Gecode proves it: 206
int: people = 24;
int: seats = 7;
function int: difference(int: p, int: q) = (p * p + q * q + 3 * p * q + p + q) mod 13;
