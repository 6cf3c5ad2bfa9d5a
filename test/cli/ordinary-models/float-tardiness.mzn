% optimum 1.25
% Floats that the objective pushes onto their bounds, through a sum.
var 0..5: start;
var 0.0..10.0: early;
var 0.0..10.0: late;
constraint early >= 2.5 - start /\ late >= start - 1.75;
solve minimize 3.0 * early + late;
