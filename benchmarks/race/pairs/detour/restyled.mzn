% The dpath global.
include "data.mzn";
include "path.mzn";

array[1..roads] of var bool: driven;
array[1..junctions] of var bool: passed;

constraint dpath(junctions, roads, from, to, 1, junctions, passed, driven);
constraint sum(r in 1..roads where driven[r])(toll[r]) <= purse;

solve minimize sum(r in 1..roads where driven[r])(length[r]);
