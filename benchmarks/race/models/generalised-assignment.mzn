% Give each job to an agent, within the agents' capacities, at the least cost.
int: jobs = 10;
int: agents = 3;
array[1..agents] of int: capacity = [12, 11, 12];
array[1..jobs, 1..agents] of int: need = [|
  6, 3, 6 |
  2, 2, 3 |
  4, 3, 5 |
  3, 6, 3 |
  4, 2, 6 |
  5, 6, 6 |
  6, 3, 2 |
  2, 4, 5 |
  2, 3, 6 |
  6, 3, 5 |];
array[1..jobs, 1..agents] of int: cost = [|
  11, 11, 6 |
  6, 6, 6 |
  10, 8, 5 |
  8, 15, 6 |
  14, 5, 1 |
  11, 8, 3 |
  1, 8, 13 |
  6, 5, 14 |
  13, 8, 4 |
  6, 5, 9 |];

array[1..jobs] of var 1..agents: agent;

constraint forall(a in 1..agents)(sum(j in 1..jobs)(need[j, a] * (agent[j] = a)) <= capacity[a]);

solve minimize sum(j in 1..jobs)(cost[j, agent[j]]);
