% A set, and a sum over its members.
include "data.mzn";

var set of 1..people: jury;

constraint card(jury) = seats;

solve maximize sum(p, q in jury where p < q)(difference(p, q));
