include "fzn_table_int.mzn";

% An automaton is a chain of tables, each of (state, symbol, next state). State 0 is the failed one.

% The rows of that table, with or without those that lead to state 0.
function array [int] of int: qubo_transitions(
  set of int: states, set of int: symbols, set of int: alphabet, array [int, int] of int: d, bool: failing
) =
  let {
    array [int, int] of int: step = array2d(1..card(index_set_1of2(d)), alphabet, array1d(d));
    array [states, symbols] of int: next = array2d(
      states, symbols, [if q > 0 /\ s in alphabet then step[q, s] else 0 endif | q in states, s in symbols]
    );
  } in [[q, s, next[q, s]][column] | q in states, s in symbols where failing \/ next[q, s] != 0, column in 1..3];

% The state after the word.
function var int: qubo_run(
  array [int] of var int: word, set of int: states, array [int] of int: transitions, int: start
) =
  let {
    array [0..length(word)] of var states: state;
    constraint state[0] = start;
    constraint forall (i in index_set(word)) (qubo_table_int([state[i - 1], word[i], state[i]], transitions));
  } in state[length(word)];

predicate qubo_regular(
  array [int] of var int: x, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F
) =
  forall (symbol in x) (symbol in S) /\ qubo_run(array1d(x), 1..Q, qubo_transitions(1..Q, S, S, d, false), q0) in F;

% Every word has a run here: a symbol outside S is clamped to one next to S, which leads to state 0.
predicate qubo_regular_reif(
  array [int] of var int: x, int: Q, set of int: S, array [int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  let {
    set of int: symbols = min(S) - 1..max(S) + 1;
    array [int] of var int: word = [
      if dom(symbol) subset symbols then symbol else min(max(symbol, min(symbols)), max(symbols)) endif | symbol in x
    ];
    var int: last = qubo_run(word, 0..Q, qubo_transitions(0..Q, symbols, S, d, true), q0);
  } in b <-> last in F;
