include "qubo.mzn";
