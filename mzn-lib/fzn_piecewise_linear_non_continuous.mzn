include "qubo_segments.mzn";

% As in the standard library, an interval of one point has its first value.
predicate fzn_piecewise_linear_non_continuous(
  var float: x, var float: y,
  array [int] of float: x_start, array [int] of float: x_end, array [int] of float: v_start, array [int] of float: v_end
) =
  let { set of int: intervals = index_set(x_start) } in assert(
    card(intervals) > 0 /\ index_set(x_end) = intervals /\ index_set(v_start) = intervals /\ index_set(v_end) = intervals,
    "piecewise_linear needs two ends and two values for each of its intervals, and at least one",
    assert(
      forall (i in intervals) (x_start[i] <= x_end[i]),
      "piecewise_linear has an interval that ends before it starts",
      qubo_segments(
        x, y, array1d(x_start), array1d(x_end), array1d(v_start),
        [if x_start[i] = x_end[i] then v_start[i] else v_end[i] endif | i in intervals]
      )
    )
  );
