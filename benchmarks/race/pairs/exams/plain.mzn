% One number for a period and a room.
include "data.mzn";
include "alldifferent.mzn";

array[1..periods * rooms] of int: periodOf = [p | p in 1..periods, r in 1..rooms];
array[1..periods * rooms] of int: seatsOf = [seats[r] | p in 1..periods, r in 1..rooms];
array[1..exams] of var 1..periods * rooms: booking;

constraint alldifferent(booking) /\ forall(e in 1..exams)(seatsOf[booking[e]] >= size[e]);

solve minimize sum(e in 1..exams)(seatsOf[booking[e]] - size[e])
  + sum(e, f in 1..exams where e < f)(common(e, f) * (periodOf[booking[e]] = periodOf[booking[f]]));
