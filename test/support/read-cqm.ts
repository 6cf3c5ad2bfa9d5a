import { unzipSync } from "fflate";

// A reader of dimod's CQM file, and a plain solver for it. Neither shares code with the product.

type Expression = { offset: number; terms: { bias: number; of: number[] }[] };

function check(truth: unknown, what: string) {
  if (!truth) throw new Error(`bad CQM file: ${what}`);
}

/** Splits framed sections off the front of a buffer. */
function sections(bytes: Uint8Array) {
  let rest = Buffer.from(bytes);
  const next = (magic: string, lengthBytes = 4) => {
    check(rest.toString("latin1", 0, magic.length) === magic, `no ${magic}`);
    const start = magic.length + lengthBytes;
    const end = start + rest.readUInt32LE(magic.length);
    check(end % 64 === 0, `${magic} is not aligned`);
    const content = rest.subarray(start, end);
    rest = rest.subarray(end);
    return content;
  };
  return { next, rest: () => rest };
}

function readExpression(bytes: Uint8Array): Expression {
  const { next } = sections(bytes);
  const [n, m] = JSON.parse(`${next("DIMODEXPR\x02\x00")}`).shape;
  const [indices, offset, linear, quadratic] = [next("INDX"), next("OFFS"), next("LINB"), next("QUAD", 8)];
  const variable = (position: number) => indices.readInt32LE(4 * position);
  const terms = Array.from({ length: n }, (_, at) => ({ bias: linear.readDoubleLE(8 * at), of: [variable(at)] }));
  for (let at = 0; at < 16 * m; at += 16) {
    const [u, v] = [quadratic.readInt32LE(at), quadratic.readInt32LE(at + 4)];
    check(v <= u && u < n, "an interaction is out of order");
    terms.push({ bias: quadratic.readDoubleLE(at + 8), of: [variable(u), variable(v)] });
  }
  return { offset: offset.readDoubleLE(0), terms };
}

export function readCqm(file: Uint8Array) {
  const { next, rest } = sections(file);
  const header = JSON.parse(`${next("DIMODCQM\x02\x00")}`);
  const members = unzipSync(rest());
  const info = sections(members.varinfo).next("VTYP");
  const labels: string[] = JSON.parse(`${Buffer.from(members["variable_labels.json"])}`);
  const variables = labels.map((_, at) => ({
    isBinary: info[17 * at] === 0,
    low: info.readDoubleLE(17 * at + 1),
    high: info.readDoubleLE(17 * at + 9),
  }));
  const objective = readExpression(members.objective);
  const constraints = Object.keys(members)
    .filter((name) => name.endsWith("/lhs"))
    .map((name) => name.slice(0, -3))
    .map((folder) => ({
      lhs: readExpression(members[`${folder}lhs`]),
      rhs: Buffer.from(members[`${folder}rhs`]).readDoubleLE(0),
      sense: `${Buffer.from(members[`${folder}sense`])}`,
      isDiscrete: `${folder}discrete` in members,
    }));
  const pairs = ({ terms }: Expression) => terms.filter(({ of }) => of.length === 2).flatMap(({ of }) => of);
  const discrete = constraints
    .filter(({ isDiscrete }) => isDiscrete)
    .flatMap(({ lhs }) => lhs.terms.flatMap(({ of }) => of));
  check(
    new Set(discrete).size === discrete.length && discrete.every((at) => variables[at].isBinary),
    "discrete groups overlap",
  );
  check(header.num_variables === labels.length && header.num_constraints === constraints.length, "the counts");
  check(
    header.num_biases === constraints.reduce((sum, { lhs }) => sum + lhs.terms.length, objective.terms.length),
    "num_biases",
  );
  check(
    header.num_quadratic_variables === constraints.reduce((sum, { lhs }) => sum + new Set(pairs(lhs)).size, 0),
    "num_quadratic_variables",
  );
  return { header, members, labels, variables, objective, constraints };
}

/** Each feasible assignment of the variables labelled v…, with its completion of least energy. */
export function feasiblePoints({ labels, variables, objective, constraints }: ReturnType<typeof readCqm>) {
  const values: number[] = [];
  const ends = (at: number) => (at < values.length ? [values[at]] : [variables[at].low, variables[at].high]);
  const bound = ({ offset, terms }: Expression, pick: (...values: number[]) => number) =>
    terms.reduce(
      (sum, { bias, of }) =>
        sum + pick(...of.reduce((all, at) => all.flatMap((a) => ends(at).map((b) => a * b)), [bias])),
      offset,
    );
  const mayHold = ({ lhs, rhs, sense }) =>
    (sense === ">=" || bound(lhs, Math.min) <= rhs) && (sense === "<=" || bound(lhs, Math.max) >= rhs);
  const watching = variables.map((_, at) =>
    constraints.filter(({ lhs }) => lhs.terms.some(({ of }) => of.includes(at))),
  );
  const sources = labels.findLastIndex((label) => label[0] === "v") + 1;
  const points = new Map<string, { values: number[]; energy: number }>();
  const extend = (): void => {
    const at = values.length;
    const [key, energy] = [`${values.slice(0, sources)}`, bound(objective, Math.min)];
    if (at === variables.length && energy < (points.get(key)?.energy ?? Infinity))
      points.set(key, { values: [...values], energy });
    if (at === variables.length) return;
    for (let value = variables[at].low; value <= variables[at].high; value++) {
      if (at >= sources && energy >= (points.get(key)?.energy ?? Infinity)) return;
      values.push(value);
      if (watching[at].every(mayHold)) extend();
      values.pop();
    }
  };
  const lacksRoot = ({ lhs: { offset, terms }, rhs, sense }) =>
    sense === "==" && terms.length === 1 && (rhs - offset) % terms[0].bias !== 0;
  if (constraints.every(mayHold) && !constraints.some(lacksRoot)) extend();
  return [...points.values()];
}

/** As dimod serialises integer samples, with the columns reversed. */
export function sampleSetOf(labels: string[], rows: number[][], info = {}) {
  return {
    type: "SampleSet",
    version: { sampleset_schema: "3.2.0" },
    num_rows: rows.length,
    variable_labels: labels.toReversed(),
    variable_type: "INTEGER",
    sample_packed: false,
    sample_data: { data: rows.map((row) => row.toReversed()) },
    info,
  };
}
