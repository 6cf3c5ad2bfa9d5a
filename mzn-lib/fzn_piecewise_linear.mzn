include "qubo_segments.mzn";

predicate fzn_piecewise_linear(var float: x, var float: y, array [int] of float: xi, array [int] of float: vi) =
  assert(
    index_set(xi) = index_set(vi) /\ length(xi) > 0,
    "piecewise_linear needs a value for each of its points, and at least one",
    let { set of int: starts = min(index_set(xi))..max(index_set(xi)) - 1 } in
      length(xi) > 1 /\ qubo_segments(
        x, y, [xi[i] | i in starts], [xi[i + 1] | i in starts], [vi[i] | i in starts], [vi[i + 1] | i in starts]
      )
  );
