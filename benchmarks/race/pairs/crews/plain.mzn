% A crew for each sailor.
include "data.mzn";

array[1..sailors] of var 1..crews: crew;

constraint forall(c in 1..crews)(sum(s in 1..sailors)(crew[s] = c) = sailors div crews);

solve maximize sum(s, t in 1..sailors where s < t)(rapport(s, t) * (crew[s] = crew[t]));
