import { readModel } from "../../src/model/read.js";
import { leapQpu } from "../../src/leap/index.js";
import { compile, type Compiled } from "../../src/solve/compile.js";
import { sample } from "../../src/solve/sample.js";
import { startStandIn } from "../../test/leap/stand-in/server.js";
import { ownInstances, type Instance } from "../suite/instances.js";
import { flatZincOf } from "../support/flat-files.js";
import { markdownTable, type Cell } from "../support/markdown.js";

const TRIALS = 10;
const READS = 100;
const NOISES = [0, 0.01];
const CASES = [
  ["queens-20", "n=4;"],
  ["queens-20", "n=5;"],
  ["traffic-lights"],
  ["langford-7", "n=4;"],
  ["partition-32", "n=8;"],
  ["partition-32", "n=12;"],
  ["warehouses-3"],
  ["knapsack-10"],
];

/** Trials on the stand-in processor that give an optimal solution, without and with noise, beside the warning. */
export async function noiseTable(): Promise<string> {
  const leap = await startStandIn({ full: true });
  Object.assign(process.env, leap.env);
  // So cold that only the noise hides a small step.
  leap.cooling = 1e6;
  const rows: Cell[][] = [];
  for (const [name, data] of CASES) {
    const listed = ownInstances({}).find((each) => each.name.endsWith(name)) as Instance;
    const instance = data ? { ...listed, data: [data] } : listed;
    const compiled = compile(readModel(await flatZincOf(instance), name), { weights: "tuned" });
    const outcomes: Outcome[] = [];
    for (leap.noise of NOISES) outcomes.push(await trials(compiled, instance));
    const [{ step, warns }] = outcomes;
    const title = data ? name.replace(/\d+$/, data.slice(2, -1)) : name;
    rows.push([title, compiled.qubo.bits, step, warns ? "yes" : "no", ...outcomes.map(({ kept }) => kept)]);
  }
  await leap.close();
  return markdownTable(
    ["Model", "Bits", "Scaled step", "Warns", ...NOISES.map((noise) => `Of ${TRIALS}, at noise ${noise}`)],
    rows,
  );
}

interface Outcome {
  kept: number;
  step?: Cell;
  warns: boolean;
}

async function trials(compiled: Compiled, { best }: Instance): Promise<Outcome> {
  const outcome: Outcome = { kept: 0, warns: false };
  const report = (message: string): unknown => (outcome.warns ||= message.includes("noise"));
  for (let trial = 0; trial < TRIALS; trial++) {
    for await (const event of sample(compiled, { sampler: leapQpu({ reads: READS, report }) })) {
      if (event.type === "solution" && (event.solution.objective ?? best) === best) outcome.kept++;
      if (event.type === "end") outcome.step = event.statistics.energyStep;
    }
  }
  return outcome;
}
