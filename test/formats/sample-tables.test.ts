import { expect, test } from "vitest";
import { readSamples } from "../../src/formats/samples.js";
import { sampleSetOf } from "../support/read-cqm.js";

const read = (text: string, bits = 4) =>
  readSamples(text, "s.txt", bits, { size: 2, places: 2, derivations: [] }).map((each) =>
    (each.bits ?? each.values).join(""),
  );

test.each([
  ["pandas", ",0,1,2,3,energy,num_occurrences\n0,1,0,0,1,-2.0,5\n1,0,1,1,0,-1.5,1\n", ["1001", "0110"]],
  ["columns in any order", "X3,Energy,x0,x2,x1\r\n1,-2,0,0,1\r\n", ["0101"]],
  ["a spreadsheet", 'Run 2;;;;\n\n"x0";"x1";"x2";"x3";"energy"\n1,0;0;1;1;-2,5\n;;;;\n', ["1011"]],
  ["a header of floats", "0.0,1.0,2.00E+00,3.0,energy\n1.0,0.0,0.0,1.0,-2.5\n", ["1001"]],
  ["tabs and spins", "3\t2\t1\t0\n-1\t1\t1\t-1\n", ["0110"]],
  ["no header", "0,1,1,0\n1,0,0,0\n", ["0110", "1000"]],
  [
    "qbsolv",
    "4 bits,  find Min, SubMatrix= 47, -a o, timeout=2592000.0 sec\n1101\n-3.00000 Energy of solution\n",
    ["1101"],
  ],
  [
    "HiGHS",
    "Model status\nOptimal\n\n# Primal solution values\nObjective 3\n# Columns 5\nx0 1\nx1 -0\nx2 0.9999999\nx3 0\ny0_2 1\n# Dual solution values\nx0 7\n",
    ["1010"],
  ],
  [
    "CBC, which leaves out zeros",
    "Optimal - objective value 3\n      1 x1   1   -2\n      4 y1_3  1  0\n      3 x3   1   5\n",
    ["0101"],
  ],
  [
    "a verbose qbsolv, whose first solution is far from the heading",
    `4 bits,  find Min, SubMatrix= 47, -a o, timeout=2592000.0 sec
0.000100 seconds  Starting Full initial Tabu
1001
-2.00000 Energy of solution
0 Number of Partitioned calls, 1 output sample 
 0.00200 seconds of classic cpu time
Bits set before solver 10
4 bits,  find Min, SubMatrix= 47, -a o, timeout=2592000.0 sec
1101
-3.00000 Energy of solution`,
    ["1001", "1101"],
  ],
  [
    "qbsolv with its matrix",
    "4 bits,  find Min, SubMatrix= 47\nij, ,0,1,2,3\nQ,,0,1,1,0\n0,0,1.0000,,,,\n0110\n 0.00000 Energy of solution\n",
    ["0110"],
  ],
  [
    "HiGHS's table",
    "Columns\n Index Status Lower Upper Primal Dual Type Name\n 0  0  1  0  Integer  x0\n 1  0  1  1  Integer  x1\n 2 BS 0 1 1 0 x3\n",
    ["0101"],
  ],
  ["GLPK's raw style", "c Rows: 1\ns mip 1 5 o 5\ni 1 1\nj 1 0\nj 2 1\nj 3 1\nj 4 0\nj 5 1\ne o f\n", ["0110"]],
  ["CBC's CSV", "name,solution\nx0,0\nx1,1\nx2,1\nx3,0\none,1\n", ["0110"]],
  ["CBC with no bit set", "Optimal - objective value 7\n      4 one   1   7\n", ["0000"]],
  ["SCIP with no bit set", "solution status: optimal solution found\nobjective value:    7\n", ["0000"]],
  ["CPLEX", '<variables>\n<variable name="x2" index="2" value="1"/>\n</variables>', ["0010"]],
])("%s is read", (_, text, expected) => {
  expect(read(text)).toEqual(expected);
});

test.each([
  ["x0,x1,x3,energy\n1,0,1,2\n", "s.txt:1: the header has no column for bit 2"],
  ["0,1,2,3,4\n1,0,1,0,0\n", "s.txt:1: the header names bit 4"],
  ["0,1,2,3,x3\n1,0,1,0,0\n", "bit 3 twice"],
  ["0,1,2,3\n1,0,1\n", "s.txt:2: the row has 3 cells, and the header 4"],
  ["0,1,2,3\n1,0,,1\n", 's.txt:2: expected 0, 1 or -1, found ""'],
  ["x0 1\nx1 0.5\n", 's.txt:2: expected 0 or 1 for x1, found "0.5"'],
  ["s mip 1 2 o 5\nj 1 0\nj 2 1\n", "has 2 columns, and the QUBO has 4 bits"],
  ["x7 1\n", "names x7, and the QUBO has 4 bits"],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a SampleSet may hold Python's Infinity and NaN, and the values of a constrained model", () => {
  const text = JSON.stringify(sampleSetOf(["v0", "v1", "a2"], [[7, 5, 1]], { range: ["INF", "NaN"] }));
  expect(read(text.replace('"INF"', "-Infinity, NaN"))).toEqual(["75"]);
  expect(() => read(JSON.stringify(sampleSetOf(["v0", "a2"], [[7, 1]])))).toThrow("lacks the variable v1");
});
