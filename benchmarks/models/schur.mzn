% Schur's lemma (CSPLib 015): no box holds x, y and x + y.
int: n;
int: boxes;
array[1..n] of var 1..boxes: box;

constraint forall(x, y in 1..n where x <= y /\ x + y <= n)(box[x] != box[y] \/ box[x] != box[x + y]);

solve :: int_search(box, first_fail, indomain_min) satisfy;
