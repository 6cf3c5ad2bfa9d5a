import { zipSync } from "fflate";
import type { ConstrainedModel, Expression } from "../qubo/constrained-model.js";
import { QuboError } from "../support/errors.js";
import { section } from "./dimod-section.js";

/** A fixed date, so that one model gives one file. */
const ARCHIVE_DATE = "2000-01-01T12:00";

/** An expression with like terms merged. `quadratic` holds positions within `linear`, the greater first, sorted. */
interface Collected {
  readonly offset: number;
  readonly linear: ReadonlyMap<number, number>;
  readonly quadratic: readonly (readonly [u: number, v: number, bias: number])[];
}

export interface CqmFile {
  readonly chunks: readonly Uint8Array[];
  /** What Leap's limits and least running time are stated in. */
  readonly counts: { variables: number; constraints: number; biases: number; quadraticVariables: number };
}

/** dimod's CQM file, version 2.0: a header, and a ZIP archive. */
export function cqmFile(model: ConstrainedModel): CqmFile {
  const { variables, constraints } = model;
  const objective = collected(model.objective, model);
  const members: Record<string, Uint8Array> = {
    varinfo: section(
      "VTYP",
      Buffer.concat(
        variables.map(({ type, low, high }) =>
          Buffer.concat([Buffer.of(type === "binary" ? 0 : 2), doubles([low, high])]),
        ),
      ),
    ),
    objective: expressionFile(objective, "ObjectiveView"),
    "variable_labels.json": Buffer.from(JSON.stringify(variables.map(({ label }) => label))),
  };
  const counts = {
    variables: variables.length,
    constraints: constraints.length,
    biases: objective.linear.size + objective.quadratic.length,
    quadraticVariables: 0,
  };
  constraints.forEach(({ lhs, sense, rhs, isDiscrete }, position) => {
    const [folder, terms] = [`constraints/"c${position}"`, collected(lhs, model)];
    members[`${folder}/lhs`] = expressionFile(terms, "ConstraintView");
    members[`${folder}/rhs`] = doubles([rhs]);
    members[`${folder}/sense`] = Buffer.from(sense);
    if (isDiscrete) members[`${folder}/discrete`] = Buffer.of(1);
    counts.biases += terms.linear.size + terms.quadratic.length;
    counts.quadraticVariables += new Set(terms.quadratic.flatMap(([u, v]) => [u, v])).size;
  });
  const header =
    `{"num_biases": ${counts.biases}, "num_constraints": ${counts.constraints}, "num_linear_biases_real": 0, ` +
    `"num_quadratic_variables": ${counts.quadraticVariables}, "num_quadratic_variables_real": 0, ` +
    `"num_variables": ${counts.variables}, "num_weighted_constraints": 0}\n`;
  // Without ZIP64, an archive counts its members in 16 bits.
  if (Object.keys(members).length > 0xffff)
    throw new QuboError(`the constrained model has ${counts.constraints} constraints, and its file holds about 20,000`);
  return { chunks: [section("DIMODCQM\x02\x00", header), zipSync(members, { level: 1, mtime: ARCHIVE_DATE })], counts };
}

function collected(expression: Expression, { variables }: ConstrainedModel): Collected {
  let offset = 0;
  const linear = new Map<number, number>();
  const pairs = new Map<string, number>();
  for (const [bias, u, v] of expression) {
    // The square of a binary is itself.
    const isLinear = v === undefined || (u === v && variables[u].type === "binary");
    if (u === undefined) offset += bias;
    else linear.set(u, (linear.get(u) ?? 0) + (isLinear ? bias : 0));
    if (isLinear) continue;
    linear.set(v, linear.get(v) ?? 0);
    const key = [Math.max(u, v), Math.min(u, v)].join();
    pairs.set(key, (pairs.get(key) ?? 0) + bias);
  }
  const sorted = new Map([...linear].sort(([a], [b]) => a - b));
  const positions = new Map(Array.from(sorted.keys(), (variable, position) => [String(variable), position]));
  const quadratic = Array.from(pairs, ([key, bias]) => {
    const [u, v] = key.split(",").map((variable) => positions.get(variable) ?? 0);
    return [u, v, bias] as const;
  });
  return { offset, linear: sorted, quadratic: quadratic.sort((a, b) => a[0] - b[0] || a[1] - b[1]) };
}

function expressionFile({ offset, linear, quadratic }: Collected, type: string): Uint8Array {
  const header = `{"dtype": "float64", "itype": "int32", "shape": [${linear.size}, ${quadratic.length}], "type": "${type}"}\n`;
  return Buffer.concat([
    section("DIMODEXPR\x02\x00", header),
    section("INDX", integers([...linear.keys()])),
    section("OFFS", doubles([offset])),
    section("LINB", doubles([...linear.values()])),
    section("QUAD", Buffer.concat(quadratic.flatMap(([u, v, bias]) => [integers([u, v]), doubles([bias])])), 8),
  ]);
}

function integers(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeInt32LE(value, 4 * at));
  return bytes;
}

function doubles(values: readonly number[]): Buffer {
  if (!values.every(Number.isSafeInteger))
    throw new QuboError("the constrained model needs numbers of more than 53 bits");
  const bytes = Buffer.alloc(8 * values.length);
  values.forEach((value, at) => bytes.writeDoubleLE(value + 0, 8 * at));
  return bytes;
}
