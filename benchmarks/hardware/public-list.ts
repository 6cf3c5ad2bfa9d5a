import { readModel } from "../../src/model/read.js";
import { idealChip } from "../../src/embedding/chips/chip.js";
import { fit } from "../../src/leap/sampling/qpu-plan.js";
import type { Sampler } from "../../src/search/sampler.js";
import { compile } from "../../src/solve/compile.js";
import type { SampleOptions } from "../../src/solve/options.js";
import { sample } from "../../src/solve/sample.js";
import { QuboError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { publicInstances, type Instance, type Selection } from "../suite/instances.js";
import { flatZincOf } from "../support/flat-files.js";
import { markdownTable, type Cell } from "../support/markdown.js";

const PART_BITS = 150;
const MILLISECONDS = 10_000;
const EMBEDDING_SECONDS = 2;

/** Whether each instance's QUBO, under proved weights, embeds whole on flawless chips. */
export function embeddedList(selection: Selection): Promise<string> {
  const chips = ["P16", "Z12"].map(idealChip);
  return listed(
    selection,
    chips.map(({ name }) => name),
    async (instance) => {
      const { qubo } = compile(readModel(await flatZincOf(instance), instance.name));
      const fits: boolean[] = [];
      for (const chip of chips) {
        // The deadline has passed, so the first embedding serves.
        const fitting = fit(qubo, chip, { cache: false, embeddingTime: EMBEDDING_SECONDS, deadline: 0 });
        fits.push(await fitting.then(() => true, refused));
      }
      return fits;
    },
  );
}

/** The control: what the parts' presolve and lucky guesses achieve without any annealing. */
const RANDOM_BITS: Sampler = {
  name: "random bits",
  async *sample({ qubo, seed, signal }) {
    const random = new Random(seed);
    while (!signal.aborted) yield { type: "bits", bits: new Uint8Array(qubo.bits).map(() => random.below(2)) };
  },
};

const THROUGH_PARTS: Record<string, SampleOptions> = {
  [`qubo --decompose ${PART_BITS}`]: { sampler: "qubo", decompose: { bits: PART_BITS } },
  [`flip --decompose ${PART_BITS}`]: { sampler: "flip", decompose: { bits: PART_BITS } },
  "random bits": { sampler: RANDOM_BITS, decompose: { bits: PART_BITS, samplerOf: () => RANDOM_BITS } },
};

/** Whether each sampler finds a solution through small parts, compilation included. */
export function decomposedList(selection: Selection): Promise<string> {
  return listed(selection, Object.keys(THROUGH_PARTS), async (instance) => {
    const solved: boolean[] = [];
    for (const options of Object.values(THROUGH_PARTS)) solved.push(await isSolved(instance, options).catch(refused));
    return solved;
  });
}

async function isSolved(instance: Instance, options: SampleOptions): Promise<boolean> {
  const end = performance.now() + MILLISECONDS;
  const compiled = compile(readModel(await flatZincOf(instance), instance.name));
  const timeLimit = Math.max(end - performance.now(), 0);
  for await (const { type } of sample(compiled, { ...options, timeLimit, seed: 1 }))
    if (type === "solution") return performance.now() <= end;
  return false;
}

function refused(error: unknown): false {
  if (error instanceof QuboError) return false;
  throw error;
}

async function listed(
  selection: Selection,
  columns: readonly string[],
  judge: (instance: Instance) => Promise<boolean[]>,
): Promise<string> {
  const instances = publicInstances(selection);
  if (!instances) return "For the public list, give --csplib and --minizinc-benchmarks.";
  const rows: Cell[][] = [];
  for (const instance of instances) {
    rows.push([instance.name, ...(await judge(instance)).map((each) => (each ? "yes" : "no"))]);
    console.error(rows.at(-1)?.join(" "));
  }
  const totals = columns.map((_, column) => rows.filter((row) => row[column + 1] === "yes").length);
  return markdownTable(["Instance", ...columns], [...rows, [`All ${rows.length}`, ...totals]]);
}
