% Big-M rows for each distance, and two bounds for each move.
include "data.mzn";

array[1..masts] of var 1..channels: channel;
array[1..masts] of var 0..channels: moved;

constraint forall(m, k in 1..masts where m < k /\ apart(m, k) > 0)(
  let { var bool: above } in
  channel[m] - channel[k] + 20 * (not above) >= apart(m, k) /\ channel[k] - channel[m] + 20 * above >= apart(m, k));
constraint forall(m in 1..masts)(moved[m] >= channel[m] - present[m] /\ moved[m] >= present[m] - channel[m]);

solve minimize sum(moved);
