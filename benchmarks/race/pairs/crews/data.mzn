% Split sailors into crews of equal size who get on best.
% Optimum, as Gecode proves it: 116
int: sailors = 12;
int: crews = 3;
function int: rapport(int: s, int: t) = (s * s * t + 4 * s + 3 * t) mod 10;
