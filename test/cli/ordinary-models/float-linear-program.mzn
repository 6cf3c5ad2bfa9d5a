% optimum 2300
% A linear program, whose optimum lies on the grid.
var 0.0..100.0: gas;
var 0.0..100.0: chloride;
constraint gas + chloride <= 50.0 /\ 3.0 * gas + 4.0 * chloride <= 180.0 /\ chloride <= 40.0;
solve maximize 40.0 * gas + 50.0 * chloride;
