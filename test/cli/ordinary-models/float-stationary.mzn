% optimum 0.5555555556
% The steady state of a chain, by a choice of one of its rates.
var 1..4: k;
array[1..3] of var 0.0..1.0: share;
constraint sum(share) = 1.0;
constraint 0.2 * share[1] = 0.4 * share[2] - 0.0 * k /\ 0.3 * share[2] = 0.5 * share[3];
solve maximize share[1];
