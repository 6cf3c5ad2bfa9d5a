% Distances by abs.
include "data.mzn";

array[1..masts] of var 1..channels: channel;

constraint forall(m, k in 1..masts where m < k)(abs(channel[m] - channel[k]) >= apart(m, k));

solve minimize sum(m in 1..masts)(abs(channel[m] - present[m]));
