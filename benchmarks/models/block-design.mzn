% Balanced incomplete block design (CSPLib 028): blocks of k out of v points, with each pair in lambda blocks.
int: v;
int: k;
int: lambda;
int: r = lambda * (v - 1) div (k - 1);
int: b = v * r div k;
array[1..v, 1..b] of var bool: member;

constraint forall(point in 1..v)(sum(member[point, ..]) = r);
constraint forall(block in 1..b)(sum(member[.., block]) = k);
constraint forall(p, q in 1..v where p < q)(sum(block in 1..b)(member[p, block] /\ member[q, block]) = lambda);

solve :: bool_search(array1d(member), input_order, indomain_max) satisfy;
