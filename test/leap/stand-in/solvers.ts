// The stand-in is written from the protocol alone, and imports nothing from src/.

export type Coupler = [number, number];

export interface Layout {
  size: number;
  qubits: number[];
  couplers: Coupler[];
}

export function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function* tuples(...bounds: number[]): Generator<number[]> {
  if (bounds.length === 0) return yield [];
  for (let first = 0; first < bounds[0]; first++) for (const rest of tuples(...bounds.slice(1))) yield [first, ...rest];
}

function layoutOf(size: number, qubits: number[], couplers: Coupler[]): Layout {
  const present = new Set(qubits);
  return { size, qubits, couplers: couplers.filter((ends) => ends.every((end) => present.has(end))) };
}

export function pegasusLayout(m: number) {
  const V = [2, 2, 2, 2, 10, 10, 10, 10, 6, 6, 6, 6];
  const H = [6, 6, 6, 6, 2, 2, 2, 2, 10, 10, 10, 10];
  const at = (u, w, k, z) => (w < 0 || w >= m || z < 0 || z >= m - 1 ? -1 : ((u * m + w) * 12 + k) * (m - 1) + z);
  const qubits: number[] = [];
  const couplers: Coupler[] = [];
  for (const [u, w, k, z] of tuples(2, m, 12, m - 1)) {
    const qubit = at(u, w, k, z);
    if (12 * w + k >= 2 && 12 * w + k < 12 * m - 2) qubits.push(qubit);
    couplers.push([qubit, at(u, w, k, z + 1)]);
    if (k % 2 === 0) couplers.push([qubit, at(u, w, k + 1, z)]);
    for (let h = 0; u === 0 && h < 12; h++)
      couplers.push([qubit, at(1, z + Number(h < V[k]), h, w - Number(k < H[h]))]);
  }
  return layoutOf(24 * m * (m - 1), qubits, couplers);
}

export function zephyrLayout(m: number) {
  const at = (u, w, k, j, z) => (z < 0 || z >= m ? -1 : (((u * (2 * m + 1) + w) * 4 + k) * 2 + j) * m + z);
  const qubits: number[] = [];
  const couplers: Coupler[] = [];
  for (const [u, w, k, j, z] of tuples(2, 2 * m + 1, 4, 2, m)) {
    const qubit = at(u, w, k, j, z);
    qubits.push(qubit);
    couplers.push([qubit, at(u, w, k, j, z + 1)]);
    if (j === 0) couplers.push([qubit, at(u, w, k, 1, z)], [qubit, at(u, w, k, 1, z - 1)]);
    for (const [a, b, line] of u === 0 ? tuples(2, 2, 4) : []) {
      couplers.push([qubit, at(1, 2 * z + j + a, line, (w - b) & 1, (w - b) >> 1)]);
    }
  }
  return layoutOf(qubits.length, qubits, couplers);
}

function shuffled<T>(items: T[], random: () => number) {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

/** Kills a share of the qubits and couplers. The rest are shuffled, since their order defines the wire format. */
export function damaged({ size, qubits, couplers }: Layout, deadQubits: number, deadCouplers: number, seed: number) {
  const random = seeded(seed);
  const survivors = <T>(items: T[], share: number) => shuffled(items, random).slice(Math.round(share * items.length));
  return layoutOf(size, survivors(qubits, deadQubits), survivors(couplers, deadCouplers));
}

const layouts = new Map<string, Layout>();

/** A processor with 2% dead qubits and a few dead couplers. */
export function processor(type: "pegasus" | "zephyr", m: number) {
  const ideal = type === "pegasus" ? pegasusLayout : zephyrLayout;
  if (!layouts.has(type + m)) layouts.set(type + m, damaged(ideal(m), 0.02, 0.002, m));
  const { size, qubits, couplers } = layouts.get(type + m)!;
  return {
    identity: { name: `stand_in_${type}`, version: { graph_id: `01${m}ab` } },
    status: "ONLINE",
    avg_load: type === "pegasus" ? 0.5 : 0.1,
    description: "A simulated processor",
    properties: {
      category: "qpu",
      supported_problem_types: ["ising", "qubo"],
      num_qubits: size,
      qubits,
      couplers,
      topology: { type, shape: type === "pegasus" ? [m] : [m, 4] },
      parameters: {
        num_reads: "",
        annealing_time: "",
        auto_scale: "",
        answer_mode: "",
        anneal_schedule: "",
        initial_state: "",
      },
      h_range: [-4, 4],
      j_range: [-1, 1],
      extended_j_range: [-2, 1],
      ...(type === "pegasus" ? { per_qubit_coupling_range: [-18, 15] } : { per_group_coupling_range: [-13, 10] }),
      num_reads_range: [1, 10000],
      annealing_time_range: [0.5, 2000],
      default_annealing_time: 20,
      problem_run_duration_range: [0, 1_000_000],
      problem_timing_data: {
        version: "1.0.0",
        typical_programming_time: 14_000,
        default_programming_thermalization: 1000,
        default_readout_thermalization: 0,
        qpu_delay_time_per_sample: 20,
        readout_time_model: "pwl_linear",
        readout_time_model_parameters: [0, 10_000, 40, 240],
      },
    },
  };
}

export function hybridSolver(name: string, version: string, problemType = "bqm") {
  return {
    identity: { name },
    status: "ONLINE",
    avg_load: 0,
    description: "A simulated hybrid solver",
    properties: {
      category: "hybrid",
      supported_problem_types: [problemType],
      version,
      parameters: { time_limit: "" },
      minimum_time_limit: [
        [1, 3],
        [1024, 3],
        [4096, 10],
        [10_000, 40],
        [30_000, 200],
        [100_000, 600],
      ],
      ...(problemType === "cqm" && {
        minimum_time_limit_s: 5,
        num_variables_multiplier: 1.57e-4,
        num_biases_multiplier: 4.65e-6,
        num_constraints_multiplier: 6.44e-9,
      }),
      maximum_time_limit_hrs: 24,
      maximum_number_of_variables: 1e6,
      maximum_number_of_biases: 2e8,
    },
  };
}
