import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";

export const compiledFrom = (flatZinc: string) => compile(readModel(flatZinc, "model.fzn"), { encoding: "one-hot" });

/** n variables in 1..n that all differ, with n² bits and n²(n − 1) couplers. */
export function permutation(n: number): string {
  const names = Array.from({ length: n }, (_, at) => `X_INTRODUCED_${at}_`);
  return [
    ...names.map((name) => `var 1..${n}: ${name};`),
    `array [1..${n}] of var int: q :: output_array([1..${n}]) = [${names}];`,
    'constraint fzn_all_different_int(q) :: mzn_constraint_name("rows");',
    "solve satisfy;",
  ].join("\n");
}

export const HOSTILE = `</script><img src=x onerror="document.title='run'"><!-- & $& \u001b[2J`;

/** A variable and a constraint with a name that is markup. */
export function withHostileNames() {
  const model = readModel(permutation(3), "model.fzn");
  const [constraint] = model.constraints;
  return compile({
    ...model,
    variables: model.variables.with(0, { ...model.variables[0], name: HOSTILE }),
    constraints: [{ ...constraint, origin: { ...constraint.origin, label: HOSTILE, predicate: HOSTILE } }],
  });
}
