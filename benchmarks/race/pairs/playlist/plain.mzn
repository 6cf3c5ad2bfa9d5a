% The song at each place.
include "data.mzn";
include "alldifferent.mzn";

array[1..n] of var 1..n: song;

constraint alldifferent(song);

solve minimize sum(k in 2..n)(jolt[song[k - 1], song[k]]);
