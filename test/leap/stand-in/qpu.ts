import { anneal, isingEnergy, withNoise, type Ising } from "./anneal.js";
import { demand, demandKeys, demandWithin } from "./checks.js";

function doubles(text: string, count: number, what: string) {
  const bytes = Buffer.from(text, "base64");
  demand(bytes.toString("base64") === text, `${what} is not padded base64`);
  demand(bytes.length === 8 * count, `${what} has ${bytes.length / 8} entries, not ${count}`);
  return Array.from({ length: count }, (_, at) => {
    const value = bytes.readDoubleLE(8 * at);
    const unused = what === "lin" && bytes.toString("hex", 8 * at, 8 * at + 8) === "000000000000f87f";
    demand(Number.isFinite(value) || unused, `${what} holds a bad number`);
    return value;
  });
}

/** The problem on its active qubits, in ascending order. */
function readProblem(data, properties) {
  demandKeys(data, ["format", "lin", "quad"], ["offset"]);
  demand(data.format === "qp", "the format is not qp");
  const lin = doubles(data.lin, properties.qubits.length, "lin");
  const biases = new Map<number, number>(properties.qubits.map((qubit, at) => [qubit, lin[at]]));
  const active = [...biases.keys()].filter((qubit) => !Number.isNaN(biases.get(qubit))).sort((a, b) => a - b);
  demand(active.length > 0, "no qubit is active");
  const column = new Map(active.map((qubit, at) => [qubit, at]));
  const used = properties.couplers.filter(([p, q]) => column.has(p) && column.has(q));
  const quad = doubles(data.quad, used.length, "quad");
  const couplings = used.map(([p, q], at) => [column.get(p), column.get(q), quad[at]]);
  return { active, ising: { h: active.map((qubit) => biases.get(qubit)!), couplings } };
}

/** Stricter than the service, which would scale the problem itself. */
function checkRanges({ h, couplings }: Ising, properties) {
  const sums = h.map(() => 0);
  for (const field of h) demandWithin(field, properties.h_range, "h");
  for (const [i, j, value] of couplings) {
    demandWithin(value, properties.extended_j_range, "J");
    sums[i] += value;
    sums[j] += value;
  }
  const [low, high] = properties.per_qubit_coupling_range ?? properties.per_group_coupling_range.map((end) => 2 * end);
  for (const sum of sums) demandWithin(sum, [low, high], "a sum of couplings");
}

/** Checks a submission, and returns the function that samples it. */
export function acceptQpu({ type, data, params }, properties, { noise, cooling }) {
  demand(type === "ising", "the stand-in takes only ising problems");
  const { active, ising } = readProblem(data, properties);
  checkRanges(ising, properties);
  const { num_reads: reads = 1, anneal_schedule: schedule, initial_state: start } = params;
  const annealTime = schedule?.at(-1)[0] ?? params.annealing_time ?? 20;
  demand(!schedule || params.annealing_time === undefined, "both a schedule and annealing_time");
  demand(!!start === (schedule?.[0][1] === 1), "a reverse schedule and an initial state go together");
  const slopes = schedule?.slice(1).map(([t, s], at) => Math.abs(s - schedule[at][1]) / (t - schedule[at][0])) ?? [];
  for (const slope of slopes) demandWithin(slope, [0, 1 / properties.annealing_time_range[0] + 1e-10], "a slope");
  demand(!params.flux_biases || params.auto_scale === false, "flux_biases with auto_scale");
  const isState = (spin: number, qubit: number) => (active.includes(qubit) ? Math.abs(spin) === 1 : spin === 3);
  demand(!start || (start.length === properties.num_qubits && start.every(isState)), "initial_state is wrong");
  demand(Number.isInteger(reads), "num_reads is no integer");
  demandWithin(reads, properties.num_reads_range, "num_reads");
  demandWithin(annealTime, properties.annealing_time_range, "annealing_time");
  const duration = 1000 + reads * (annealTime + 40 + active.length / 50);
  demandWithin(duration, properties.problem_run_duration_range, "the run duration");

  return (sweeps: number, random: () => number) => {
    const histogram = new Map<string, { spins: number[]; energy: number; count: number }>();
    const felt = noise > 0 ? withNoise(ising, noise, random) : ising;
    const states = start
      ? Array(reads).fill(active.map((qubit) => start[qubit]))
      : anneal(felt, reads, sweeps, random, cooling);
    for (const spins of states) {
      const row = histogram.get(spins.join()) ?? { spins, energy: isingEnergy(ising, spins), count: 0 };
      histogram.set(spins.join(), { ...row, count: row.count + 1 });
    }
    const rows = [...histogram.values()].sort((a, b) => a.energy - b.energy);
    // Pad bits are set, as a client has to ignore them.
    const octets = ({ spins }) =>
      spins
        .map((spin) => (spin > 0 ? "1" : "0"))
        .join("")
        .match(/.{1,8}/g);
    const base64 = (array: { buffer: ArrayBufferLike }) => Buffer.from(array.buffer).toString("base64");
    return {
      format: "qp",
      num_variables: properties.num_qubits,
      active_variables: base64(Int32Array.from(active)),
      energies: base64(Float64Array.from(rows, (row) => row.energy)),
      num_occurrences: base64(Int32Array.from(rows, (row) => row.count)),
      solutions: base64(Uint8Array.from(rows.flatMap(octets), (octet) => parseInt(octet.padEnd(8, "1"), 2))),
      timing: { qpu_access_time: 14_000 + duration + 20 * reads },
    };
  };
}
