% A set for each crew.
include "data.mzn";
include "all_disjoint.mzn";

array[1..crews] of var set of 1..sailors: members;

constraint all_disjoint(members) /\ forall(c in 1..crews)(card(members[c]) = sailors div crews);

solve maximize sum(c in 1..crews, s, t in 1..sailors where s < t)(
  if {s, t} subset members[c] then rapport(s, t) else 0 endif);
