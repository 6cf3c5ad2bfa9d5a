import { Random } from "../../src/support/random.js";

/** Its solutions are (1, 2), (1, 3) and (2, 3). */
export const ORDERED_PAIR = `var 1..3: x :: output_var;
var 1..3: y :: output_var;
constraint int_lt(x, y);
solve satisfy;
`;

export const ORDERED_PAIRS = ["x = 1;\ny = 2;\n", "x = 1;\ny = 3;\n", "x = 2;\ny = 3;\n"];

/** The heaviest independent set of a random graph: solutions come at once, and a proof is out of reach. */
export function endlessOptimisation(nodes = 300) {
  const random = new Random(1);
  const names = Array.from({ length: nodes }, (_, node) => `x${node}`);
  const edges = names.flatMap((a, node) => names.slice(0, node).flatMap((b) => (random.below(30) ? [] : [[a, b]])));
  return [
    ...names.map((name) => `var 0..1: ${name};`),
    `var 0..${100 * nodes}: weight :: output_var;`,
    ...edges.map((edge) => `constraint int_lin_le([1, 1], [${edge}], 1);`),
    `constraint int_lin_eq([${names.map(() => 1 + random.below(100))}, -1], [${names}, weight], 0);`,
    "solve maximize weight;",
  ].join("\n");
}

/** The same kind of problem in MiniZinc, with an output item. */
export const ENDLESS_MINIZINC = `array[1..300] of var 0..1: x;
constraint forall(i, j in 1..300 where i < j /\\ (i * i * j + 7 * j * j + i) mod 31 = 0)(x[i] + x[j] <= 1);
var int: weight = sum(i in 1..300)((1 + i * i mod 97) * x[i]);
solve maximize weight;
output ["the weight is \\(weight)"];`;

export function numberIn(text: string) {
  return Number(/\d+/.exec(text)![0]);
}
