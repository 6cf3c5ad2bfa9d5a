% Social golfers (CSPLib 010): no two players share a group in more than one week.
include "global_cardinality.mzn";

int: groups;
int: size;
int: weeks;
set of int: Players = 1..groups * size;
array[1..weeks, Players] of var 1..groups: group;

constraint forall(week in 1..weeks)(global_cardinality(group[week, ..], [g | g in 1..groups], [size | g in 1..groups]));
constraint forall(a, b in Players where a < b)(sum(week in 1..weeks)(group[week, a] = group[week, b]) <= 1);

solve :: int_search(array1d(group), first_fail, indomain_min) satisfy;
