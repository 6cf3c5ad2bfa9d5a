% The tree global.
include "data.mzn";
include "tree.mzn";

array[1..links] of var bool: laid;

constraint tree(turbines, links, one, other, 1, [true | t in 1..turbines], laid);
constraint forall(t in 1..turbines)(sum(l in 1..links where t in {one[l], other[l]})(laid[l]) <= 3);

solve minimize sum(l in 1..links)(cable[l] * laid[l]);
