% A point (x, y) on one of some line segments, each from (x0, y0) to (x1, y1).

function var float: qubo_on_line(var float: x, float: x0, float: x1, float: y0, float: y1) =
  if x0 = x1 then y0 else y0 + (y1 - y0) / (x1 - x0) * (x - x0) endif;

% Whether they run from left to right, and agree wherever they touch.
test qubo_is_function(array [int] of float: x0, array [int] of float: x1, array [int] of float: y0, array [int] of float: y1) =
  forall (i in index_set(x0)) (x0[i] < x1[i] \/ (x0[i] = x1[i] /\ y0[i] = y1[i])) /\
  forall (i in 2..length(x0)) (x1[i - 1] < x0[i] \/ (x1[i - 1] = x0[i] /\ y1[i - 1] = y0[i]));

% y is a look-up among the lines, so it needs no grid. Only where x leaves the segment open is that a decision.
predicate qubo_segments(
  var float: x, var float: y,
  array [int] of float: x0, array [int] of float: x1, array [int] of float: y0, array [int] of float: y1
) =
  let {
    set of int: segments = index_set(x0);
    var segments: segment;
    array [segments] of var float: lines = [
      if x0[i] = x1[i] /\ y0[i] != y1[i] then
        let { var min(y0[i], y1[i])..max(y0[i], y1[i]): upright } in upright
      else qubo_on_line(x, x0[i], x1[i], y0[i], y1[i]) endif
      | i in segments
    ];
  } in
    min(x0 ++ x1) <= x /\ x <= max(x0 ++ x1) /\
    array_var_float_element(segment, lines, y) /\
    if qubo_is_function(x0, x1, y0, y1) then
      segment = 1 + sum (i in 2..length(x0)) (x >= x0[i]) /\
      forall (i in 2..length(x0) where x1[i - 1] < x0[i]) (x <= x1[i - 1] \/ x >= x0[i])
    else
      forall (i in segments) (segment = i -> min(x0[i], x1[i]) <= x /\ x <= max(x0[i], x1[i]))
    endif;
