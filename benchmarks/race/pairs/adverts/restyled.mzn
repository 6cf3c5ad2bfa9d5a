% An optional break for each advert.
include "data.mzn";
include "globals.mzn";

array[1..adverts] of var opt 1..breaks: slot;

constraint all_different(slot);
constraint forall(a, c in 1..adverts where rivals(a, c))(
  occurs(slot[a]) /\ occurs(slot[c]) -> abs(deopt(slot[a]) - deopt(slot[c])) > 1);

solve maximize sum(a in 1..adverts)(if occurs(slot[a]) then bid[a, deopt(slot[a])] else 0 endif);
