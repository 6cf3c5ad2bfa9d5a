% A look-up makes the result a function of the branches. The standard implications would leave it continuous.
predicate fzn_if_then_else_var_float(array [int] of var bool: c, array [int] of var float: x, var float: y) =
  let {
    array [int] of var bool: condition = array1d(c);
    var 1..length(c): branch = 1 + sum (i in 1..length(c) - 1) (not exists (j in 1..i) (condition[j]));
  } in array_var_float_element(branch, array1d(x), y);
