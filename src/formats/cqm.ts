import { unzipSync, zipSync, type Zippable } from "fflate";
import { simplified, type ConstrainedModel, type Expression } from "../qubo/constrained-model.js";
import { QuboError } from "../support/errors.js";
import { section } from "./dimod-section.js";

/** A fixed date, so that one model gives one file. */
const ARCHIVE_DATE = new Date(2000, 0, 1, 12);
/** Deflating a shorter member takes more time than it saves space. */
const MIN_DEFLATED_BYTES = 1024;
const MAGIC = "DIMODCQM\x02\x00";
const COMPILED_MEMBER = "qubo-ts.json";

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

/** dimod's CQM file, version 2.0: a header, and a ZIP archive. dimod passes over the member with `compiledText`. */
export function cqmFile(model: ConstrainedModel, compiledText?: string): CqmFile {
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
  if (compiledText !== undefined) members[COMPILED_MEMBER] = Buffer.from(compiledText);
  return { chunks: [section(MAGIC, header), archiveOf(members)], counts };
}

/** With more than 65,535 members, it is ZIP64. */
function archiveOf(members: Record<string, Uint8Array>): Uint8Array {
  const entries: Zippable = {};
  for (const [name, bytes] of Object.entries(members))
    entries[name] = [bytes, { level: bytes.length < MIN_DEFLATED_BYTES ? 0 : 1 }];
  return zipSync(entries, { mtime: ARCHIVE_DATE });
}

/** The member that `cqmFile` was given, if this is such a file. */
export function compiledTextIn(file: Uint8Array): string | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  try {
    const archive = bytes.subarray(MAGIC.length + 4 + bytes.readUInt32LE(MAGIC.length));
    const member = unzipSync(archive, { filter: ({ name }) => name === COMPILED_MEMBER })[COMPILED_MEMBER];
    return member && Buffer.from(member).toString();
  } catch {
    return undefined;
  }
}

function collected(expression: Expression, { variables }: ConstrainedModel): Collected {
  let offset = 0;
  const linear = new Map<number, number>();
  const pairs: (readonly [u: number, v: number, bias: number])[] = [];
  for (const [bias, u, v] of simplified(expression)) {
    // The square of a binary is itself.
    const isLinear = v === undefined || (u === v && variables[u].type === "binary");
    if (u === undefined) offset += bias;
    else linear.set(u, (linear.get(u) ?? 0) + (isLinear ? bias : 0));
    if (isLinear) continue;
    linear.set(v, linear.get(v) ?? 0);
    pairs.push([Math.max(u, v), Math.min(u, v), bias]);
  }
  const sorted = new Map([...linear].sort(([a], [b]) => a - b));
  const positions = new Map(Array.from(sorted.keys(), (variable, position) => [variable, position]));
  const quadratic = pairs.map(([u, v, bias]) => [positions.get(u) ?? 0, positions.get(v) ?? 0, bias] as const);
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
