% Kept whole, so that a float with a list of values is seen to be discrete.
predicate float_dom(var float: x, array [int] of float: as);
predicate float_dom_reif(var float: x, array [int] of float: as, var bool: b);

predicate float_in(var float: x, float: l, float: u) = l <= x /\ x <= u;
