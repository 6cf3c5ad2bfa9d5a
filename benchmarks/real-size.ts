// Races compiled QUBOs against problem-specific ones on public instances of real size, under one plain annealer.
import { Command, Option } from "commander";
import { WEIGHTS } from "../src/api/choices.js";
import { integerIn } from "../src/cli/flag-values.js";
import { compile, decode, expand, flattenMiniZinc, type CompileOptions } from "../src/index.js";
import type { List, Value } from "./race/common.js";
import { Matrix } from "./race/matrix.js";
import { anneal, type Effort, type PlainQubo } from "./race/plain-annealer.js";
import { acyclic, communities, frequencies, jobShop, knapsack } from "./real-size/families.js";
import { REPOSITORIES, Sources, type Instance, type Repository } from "./real-size/instance.js";
import { assignment, routes, tour } from "./real-size/permutations.js";
import { runBenchmark } from "./support/command.js";
import { markdownTable, type Cell } from "./support/markdown.js";

interface Flags extends Effort, Partial<Record<Repository, string>> {
  readonly weights: CompileOptions["weights"];
  readonly instances: RegExp;
  readonly others?: boolean;
}

interface Result {
  readonly bits: number;
  readonly solutions: number;
  /** From the best known value, in per cent, of the read at the first quartile. Infinity if that is no solution. */
  readonly gap: number;
}

const FAMILIES = { tour, assignment, routes, knapsack, frequencies, communities, acyclic, jobShop };

/** Without a setting for the rival, the best of its family's is chosen on another seed. */
type Entry = readonly [family: keyof typeof FAMILIES, name: string, best: number, setting?: List];

const ENTRIES: readonly Entry[] = [
  ["tour", "eil51", 426, [0.35]],
  ["assignment", "nug20", 2570, [0.2]],
  ["routes", "A-n37-k5", 669, [4, 4]],
  ["knapsack", "mknap2-32", 8947, [0.1]],
  ["frequencies", "CELAR6-SUB0", 159, [800]],
  ["communities", "dolphin.s62.k3", 1470723, [2]],
  ["acyclic", "25_01", 71, [0.5]],
  ["jobShop", "ft06", 55, [1.7, 4]],
];

const OTHER_ENTRIES: readonly Entry[] = [
  ["tour", "berlin52", 7542],
  ["assignment", "had20", 6922],
  ["routes", "B-n45-k5", 751],
  ["knapsack", "mknap2-31", 9074],
  ["frequencies", "CELAR6-SUB2", 2746],
  ["communities", "mexican.s26.k4", 715070],
  ["acyclic", "31_02", 89],
  ["jobShop", "la01", 666, [1.7, 4]],
];

/** A larger QUBO is not annealed. */
const MOST = { bits: 20_000, terms: 5_000_000 };
const SETTING_SEED = 7;
const VERDICTS = ["ahead", "level", "behind"] as const;

const command = new Command("npm run bench:real-size --")
  .description("Anneals our QUBO and a problem-specific one for public instances of real size.")
  .addOption(new Option("--weights <kind>", "of our QUBO").choices(WEIGHTS).default("tuned"))
  .option(
    "--instances <pattern>",
    "only families and names that match this regular expression",
    (text) => RegExp(text),
    /./,
  )
  .option("--others", "instances that the tuner was not developed on")
  .option("--reads <count>", "anneals for each QUBO", integerIn(1), 20)
  .option("--sweeps <count>", "in each anneal", integerIn(2), 1000)
  .option("--seed <seed>", "of the annealer", integerIn(1), 1);
for (const [flag, repository] of Object.entries(REPOSITORIES))
  command.option(`--${flag} <folder>`, `a clone of ${repository}`);

await runBenchmark(command, async (flags: Flags) => {
  const sources = new Sources(flags);
  const entries = (flags.others ? OTHER_ENTRIES : ENTRIES).filter(([family, name]) =>
    flags.instances.test(`${family} ${name}`),
  );
  const results: { name: string; rival: Result; ours: Result }[] = [];
  for (const [family, name, best, setting] of entries) {
    const instance = FAMILIES[family](sources, name);
    const rival = measureRival(instance, setting ?? bestSetting(instance, best, flags), best, flags);
    results.push({ name: `${family} ${name}`, rival, ours: await measureOurs(instance, best, flags) });
  }
  const cells = ({ bits, solutions, gap }: Result): Cell[] => [bits, solutions, gap < Infinity ? gap : undefined];
  const header = [
    "Instance",
    ...["Rival", "Ours"].flatMap((side) => [`${side}: bits`, "solutions", "gap %"]),
    "Verdict",
  ];
  const rows = results.map(({ name, rival, ours }) => [name, ...cells(rival), ...cells(ours), verdict(ours, rival)]);
  console.log(markdownTable(header, rows));
  const counts = VERDICTS.map((each) => `${rows.filter((row) => row.at(-1) === each).length} ${each}`);
  console.log(
    `${counts.join(", ")}; solutions on ${results.filter(({ ours }) => ours.gap < Infinity).length} of ${results.length}`,
  );
});

function measure(qubo: PlainQubo, value: Value, best: number, effort: Effort): Result {
  const values = qubo.terms.length > MOST.terms ? [] : Array.from(anneal(qubo, effort), value);
  const gaps = values.flatMap((each) => (each === undefined ? [] : (100 * Math.abs(each - best)) / best));
  const gap = gaps.sort((a, b) => a - b)[Math.ceil(effort.reads / 4) - 1] ?? Infinity;
  return { bits: qubo.bits, solutions: gaps.length, gap };
}

function measureRival(instance: Instance, setting: List, best: number, effort: Effort): Result {
  const matrix = new Matrix();
  const value = instance.rival(matrix, setting);
  return measure({ bits: matrix.bits, terms: matrix.terms }, value, best, effort);
}

function bestSetting(instance: Instance, best: number, effort: Effort): List {
  const tried = instance.settings.map((setting) => ({
    setting,
    ...measureRival(instance, setting, best, { ...effort, seed: SETTING_SEED }),
  }));
  return tried.sort((a, b) => a.gap - b.gap || b.solutions - a.solutions)[0].setting;
}

async function measureOurs({ inputs }: Instance, best: number, flags: Flags): Promise<Result> {
  const qubo = compile(await flattenMiniZinc(inputs), { weights: flags.weights });
  if (qubo.bits > MOST.bits) return { bits: qubo.bits, solutions: 0, gap: Infinity };
  return measure(expand(qubo), (sample) => decode(qubo, sample).solution?.objective, best, flags);
}

/** Level is within a quarter of each other, plus one point. */
function verdict(ours: Result, rival: Result): (typeof VERDICTS)[number] {
  const beats = (a: Result, b: Result): boolean => 1.25 * a.gap + 1 < b.gap;
  if (ours.gap === Infinity || beats(rival, ours)) return "behind";
  return beats(ours, rival) ? "ahead" : "level";
}
