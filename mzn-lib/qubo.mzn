% Annotations that choose how an integer variable, or each one of an array, is written in bits.
% A model that is also meant for other solvers declares those it uses itself, instead of including this file.

annotation qubo_one_hot;
annotation qubo_domain_wall;
annotation qubo_binary;
