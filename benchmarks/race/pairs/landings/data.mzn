% Land aircraft on one runway, well apart, and as near to their target times as possible.
% Optimum, as Gecode proves it: 17
int: planes = 7;
array[1..planes] of int: target = [5, 6, 6, 9, 10, 12, 13];
array[1..planes] of int: weightClass = [2, 1, 1, 2, 1, 2, 1];
array[1..planes] of int: earlyCost = [1, 2, 1, 3, 1, 2, 1];
array[1..planes] of int: lateCost = [3, 2, 4, 3, 2, 4, 3];
function int: gap(int: first, int: second) = 2 + (weightClass[first] > weightClass[second]);
function set of int: window(int: p) = target[p] - 4..target[p] + 7;
