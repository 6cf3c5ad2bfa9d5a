% Steiner triples (CSPLib 044), with set variables: any two triples share at most one point.
int: n;
int: count = n * (n - 1) div 6;
array[1..count] of var set of 1..n: triple;

constraint forall(t in triple)(card(t) = 3);
constraint forall(i, j in 1..count where i < j)(card(triple[i] intersect triple[j]) <= 1);

solve satisfy;
