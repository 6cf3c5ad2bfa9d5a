% optimum 14.99502488
% A ratio of two wide variables.
var 1..2000: a;
var 100..30000: b;
constraint b >= 2 * a - 900;
solve maximize (3 * a + 7) / (b + 0.5);
