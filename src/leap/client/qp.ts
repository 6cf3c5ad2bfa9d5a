import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import { malformedReply } from "./failures.js";
import { parseReply, type QpuProperties } from "./replies.js";

/** An Ising problem on a processor's qubits. Values given twice for one coupler add up. */
export interface PhysicalProblem {
  readonly fields: ReadonlyMap<number, number>;
  readonly couplings: readonly (readonly [number, number, number])[];
}

export interface QpAnswer {
  /** The qubit of each column. */
  readonly qubits: readonly number[];
  readonly rows: readonly { readonly spins: Int8Array; readonly energy: number; readonly occurrences: number }[];
  /** In microseconds, if the service told. */
  readonly accessTime?: number;
}

/** Marks an unused qubit. Written as bits, since a computed NaN may have its sign set. */
const UNUSED = 0x7ff8_0000_0000_0000n;

/** `lin` has an entry for each working qubit, and `quad` one for each working coupler between two used qubits. */
export function encodeQp(
  { fields, couplings }: PhysicalProblem,
  { qubits, couplers }: Pick<QpuProperties, "qubits" | "couplers">,
): { format: "qp"; lin: string; quad: string; offset: number } {
  const keyOf = (p: number, q: number): string => `${Math.min(p, q)}-${Math.max(p, q)}`;
  const active = new Set(fields.keys());
  const values = new Map<string, number>();
  for (const [p, q, value] of couplings) {
    active.add(p).add(q);
    values.set(keyOf(p, q), (values.get(keyOf(p, q)) ?? 0) + value);
  }
  const keys = couplers.filter(([p, q]) => active.has(p) && active.has(q)).map(([p, q]) => keyOf(p, q));
  const working = new Set([...qubits, ...keys]);
  const absent = [...active, ...values.keys()].find((used) => !working.has(used));
  if (absent !== undefined) throw new QuboError(`the processor has no working qubit or coupler ${absent}`);

  const lin = Buffer.alloc(8 * qubits.length);
  qubits.forEach((qubit, at) => {
    if (active.has(qubit)) lin.writeDoubleLE(fields.get(qubit) ?? 0, 8 * at);
    else lin.writeBigUInt64LE(UNUSED, 8 * at);
  });
  const quad = Buffer.alloc(8 * keys.length);
  keys.forEach((key, at) => quad.writeDoubleLE(values.get(key) ?? 0, 8 * at));
  return { format: "qp", lin: lin.toString("base64"), quad: quad.toString("base64"), offset: 0 };
}

const bytes = v.pipe(
  v.string(),
  v.regex(/^[A-Za-z\d+/]*={0,2}$/),
  v.transform((text) => Buffer.from(text, "base64")),
);

const qpAnswer = v.object({
  format: v.literal("qp"),
  active_variables: bytes,
  energies: bytes,
  num_occurrences: v.optional(bytes),
  solutions: bytes,
  timing: v.optional(v.object({ qpu_access_time: v.optional(v.number()) })),
});

/** Each row of `solutions` is padded to whole bytes, with the first column in the most significant bit. */
export function decodeQp(json: unknown): QpAnswer {
  const doing = "reading the answer";
  const { active_variables, energies, num_occurrences, solutions, timing } = parseReply(qpAnswer, json, doing);
  const columns = active_variables.length / 4;
  const count = energies.length / 8;
  const rowBytes = Math.ceil(columns / 8);
  const whole = Number.isInteger(columns) && Number.isInteger(count) && solutions.length >= count * rowBytes;
  if (!whole || (num_occurrences && num_occurrences.length !== 4 * count)) {
    throw malformedReply(doing, "its arrays differ in length");
  }
  const rows = Array.from({ length: count }, (_, row) => ({
    spins: new Int8Array(columns).map((_, column) =>
      solutions[row * rowBytes + (column >> 3)] & (0x80 >> (column & 7)) ? 1 : -1,
    ),
    energy: energies.readDoubleLE(8 * row),
    occurrences: num_occurrences?.readInt32LE(4 * row) ?? 1,
  }));
  const qubits = Array.from({ length: columns }, (_, column) => active_variables.readInt32LE(4 * column));
  return { qubits, rows, accessTime: timing?.qpu_access_time };
}
