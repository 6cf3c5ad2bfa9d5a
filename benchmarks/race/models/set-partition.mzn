% Choose the cheapest subsets that hold every element exactly once.
int: subsets = 45;
int: elements = 18;
array[1..subsets] of set of 1..elements: members = [
  {15}, {6, 18}, {10, 11, 15}, {1, 13, 15}, {2, 3, 18}, {9, 11, 12}, {8, 11, 12}, {7}, {5, 6, 7, 16},
  {8, 15, 16}, {3, 8, 15}, {13}, {1, 16, 18}, {15, 16, 17}, {5, 8, 16}, {4, 7, 12, 18}, {2, 5, 8},
  {1, 13, 14}, {5, 11, 17}, {7, 9, 10}, {3, 4, 18}, {6, 14, 17}, {1, 3, 6}, {4, 10, 14}, {2, 3, 11, 12},
  {2, 7, 12}, {1, 2, 6, 7}, {16}, {2, 4}, {1, 16}, {7, 10, 16}, {2, 5, 10, 17}, {5, 7, 13, 16}, {9},
  {7, 17}, {15}, {4, 8, 9, 15}, {1, 5, 12}, {4}, {5, 6, 9, 10}, {4, 5, 6}, {9, 14, 16, 17},
  {1, 2, 5, 15}, {9, 13, 18}, {14, 16}];
array[1..subsets] of int: cost = [
  5, 4, 8, 7, 4, 3, 9, 3, 4, 6, 4, 1, 8, 3, 9, 6, 8, 9, 4, 8, 8, 3, 7, 5, 6, 7, 10, 1, 4, 4, 4, 6, 6, 1,
  2, 4, 10, 9, 3, 7, 3, 4, 4, 4, 2];

array[1..subsets] of var bool: chosen;

constraint forall(e in 1..elements)(sum(s in 1..subsets where e in members[s])(chosen[s]) = 1);

solve minimize sum(s in 1..subsets)(cost[s] * chosen[s]);
