% For some optional variables, MiniZinc 2.10 writes a call to this builtin into the output model. Without a version
% for constants, that file cannot be evaluated by itself.
test int_ne(int: a, int: b) = a != b;
