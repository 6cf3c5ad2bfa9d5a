% A period and a room.
include "data.mzn";

array[1..exams] of var 1..periods: period;
array[1..exams] of var 1..rooms: room;

constraint forall(e in 1..exams)(seats[room[e]] >= size[e]);
constraint forall(e, f in 1..exams where e < f)(period[e] = period[f] -> room[e] != room[f]);

solve minimize sum(e in 1..exams)(seats[room[e]] - size[e])
  + sum(e, f in 1..exams where e < f)(if period[e] = period[f] then common(e, f) else 0 endif);
