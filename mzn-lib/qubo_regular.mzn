include "fzn_table_int.mzn";

% An automaton as a chain of tables, each of (state, symbol, next state). State 0 fails, so it has no row.
predicate qubo_regular(
  array [int] of var int: x, int: states, set of int: symbols, array [int, int] of int: d, int: start, set of int: final
) =
  let {
    array [int] of var int: word = array1d(x);
    array [int] of int: step = array1d(d);
    array [int] of int: alphabet = [s | s in symbols];
    array [int] of int: transitions = [
      [q, alphabet[k], step[(q - 1) * card(symbols) + k]][column] |
      q in 1..states, k in 1..card(symbols) where step[(q - 1) * card(symbols) + k] != 0, column in 1..3
    ];
    array [0..length(x)] of var 1..states: state;
  } in
    state[0] = start /\
    state[length(x)] in final /\
    forall (i in index_set(word)) (
      word[i] in symbols /\ qubo_table_int([state[i - 1], word[i], state[i]], transitions)
    );
