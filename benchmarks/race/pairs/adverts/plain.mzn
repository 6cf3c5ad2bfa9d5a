% A Boolean for each advert and break.
include "data.mzn";

array[1..adverts, 1..breaks] of var bool: sold;

constraint forall(a in 1..adverts)(sum(sold[a, ..]) <= 1) /\ forall(b in 1..breaks)(sum(sold[.., b]) <= 1);
constraint forall(a, c in 1..adverts, b, d in 1..breaks where rivals(a, c) /\ abs(b - d) = 1)(
  not (sold[a, b] /\ sold[c, d]));

solve maximize sum(a in 1..adverts, b in 1..breaks)(bid[a, b] * sold[a, b]);
