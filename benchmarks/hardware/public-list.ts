import { readModel } from "../../src/model/read.js";
import { idealChip } from "../../src/embedding/chips/chip.js";
import { fit } from "../../src/leap/sampling/qpu-plan.js";
import { compile } from "../../src/solve/compile.js";
import { sample } from "../../src/solve/sample.js";
import { QuboError } from "../../src/support/errors.js";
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

/** Whether `flip` finds a solution through small parts, compilation included. */
export function decomposedList(selection: Selection): Promise<string> {
  return listed(selection, [`flip --decompose ${PART_BITS}`], async (instance) => {
    const end = performance.now() + MILLISECONDS;
    const compiled = compile(readModel(await flatZincOf(instance), instance.name));
    const timeLimit = Math.max(end - performance.now(), 0);
    const events = sample(compiled, { sampler: "flip", decompose: { bits: PART_BITS }, timeLimit, seed: 1 });
    const isSolved = async (): Promise<boolean> => {
      for await (const { type } of events) if (type === "solution") return performance.now() <= end;
      return false;
    };
    return [await isSolved().catch(refused)];
  });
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
