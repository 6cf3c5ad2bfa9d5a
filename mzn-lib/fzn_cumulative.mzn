% Whether a task runs at a time. With a fixed duration this is a function of the start alone, and so costs no bit.
function var bool: qubo_runs_at(var int: start, var int: duration, int: time) :: promise_total =
  if is_fixed(duration) then
    start in time - fix(duration) + 1..time
  else
    start <= time /\ time < start + duration
  endif;

% The load rises only when a task starts. So it is checked at every time when one can, or, if those times are many,
% at each task's own start.
predicate fzn_cumulative(
  array [int] of var int: s, array [int] of var int: d, array [int] of var int: r, var int: b
) =
  let {
    set of int: tasks = {i | i in index_set(s) where ub(r[i]) > 0 /\ ub(d[i]) > 0};
    bool: bounded = forall (i in tasks) (has_bounds(s[i]));
    set of int: times = if bounded then array_union([dom(s[i]) | i in tasks]) else {} endif;
  } in
    (length(s) = 0 \/ b >= 0) /\
    if bounded /\ card(times) <= max(300, 4 * card(tasks)) then
      forall (t in times) (
        b >= sum (i in tasks where lb(s[i]) <= t /\ t - ub(s[i]) < ub(d[i])) (qubo_runs_at(s[i], d[i], t) * r[i])
      )
    else
      forall (j in tasks) (b >= sum (i in tasks) ((s[i] <= s[j] /\ s[j] < s[i] + d[i]) * r[i]))
    endif;
