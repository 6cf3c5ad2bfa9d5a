% x comes before y, or equals it on their common length and `tie` holds.
predicate qubo_lex(array [int] of var int: x, array [int] of var int: y, bool: tie);
