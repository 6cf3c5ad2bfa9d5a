import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { QuboError } from "../../src/support/errors.js";
import type { Instance } from "../suite/instances.js";

/** The parts of a Challenge's results.json that are read. Tables go by solver, then by benchmark. */
export interface Results {
  readonly solvers: readonly string[];
  readonly problems: readonly string[];
  readonly kind: readonly ("MIN" | "MAX" | "SAT")[];
  readonly instances: readonly (readonly number[])[];
  readonly benchmarks: readonly string[];
  /** S: solved. SC: solved and proved. C: proved to have no solution. */
  readonly results: readonly (readonly string[])[];
  readonly times: readonly (readonly (number | string)[])[];
  readonly objectives: readonly (readonly (number | string)[])[];
  readonly step_obj: readonly (readonly (readonly number[])[])[];
  readonly step_times: readonly (readonly (readonly number[])[])[];
}

/** Their names in the results. All are runs on one thread. */
export const PEERS = {
  Yuck: "yuck-free",
  "CP-SAT LS": "or-tools_cp-sat_ls-free",
  Gecode: "gecode-fd",
  Chuffed: "chuffed-free",
  "CP-SAT": "or-tools_cp-sat-free",
} as const;

export type Peer = keyof typeof PEERS;

/** What a solver had at the time limit. A solution of a satisfaction problem has the objective 0. */
export type Standing = number | undefined;

export interface ChallengeInstance extends Instance {
  /** Whether any entrant found a solution. */
  readonly satisfiable: boolean;
  /** A peer that did not enter that year is left out. */
  readonly peers: Partial<Record<Peer, Standing>>;
}

/** MiniZinc 2.10 cannot parse it. */
const LEFT_OUT = ["train-scheduling"];

/** The smallest and the median instance of each problem by file size, among those in the checkout. */
export function challengeInstances(checkout: string, year: number, seconds: number): ChallengeInstance[] {
  const folder = join(checkout, "public", "challenge", String(year));
  const file = join(folder, "results.json");
  if (!existsSync(file))
    throw new QuboError(`no such file: is ${checkout} a checkout of minizinc.github.io?`, { file });
  const { results } = JSON.parse(readFileSync(file, "utf8")) as { results: Results };
  return results.problems.flatMap((problem, p) => {
    const directory = join(folder, `mznc${year}_probs`, problem);
    if (LEFT_OUT.includes(problem) || !existsSync(directory)) return [];
    const present = results.instances[p]
      .map((benchmark) => ({ benchmark, files: filesOf(directory, results.benchmarks[benchmark]) }))
      .filter(({ files }) => files.length > 0)
      .sort((a, b) => statSync(a.files.at(-1)!).size - statSync(b.files.at(-1)!).size);
    return present
      .filter((_, rank) => rank === 0 || rank === present.length >> 1)
      .map(({ benchmark, files }) => ({
        name: `${problem}/${results.benchmarks[benchmark]}`,
        files,
        data: [],
        ...recordOf(results, p, benchmark, seconds),
      }));
  });
}

/** The model and its data, or a model that is an instance by itself. */
function filesOf(directory: string, benchmark: string): string[] {
  const names = readdirSync(directory);
  const own = names.find(
    (name) => /^\.(dzn|json|mzn)$/.test(name.slice(benchmark.length)) && name.startsWith(benchmark),
  );
  const model = own?.endsWith(".mzn") ? [] : names.filter((name) => name.endsWith(".mzn")).slice(0, 1);
  return own === undefined ? [] : [...model, own].map((name) => join(directory, name));
}

export function recordOf(
  results: Results,
  problem: number,
  benchmark: number,
  seconds: number,
): Omit<ChallengeInstance, "name" | "files" | "data"> {
  const goal = ({ MIN: "min", MAX: "max", SAT: "sat" } as const)[results.kind[problem]];
  const verdictOf = (solver: number): string => results.results[solver][benchmark].trim();
  const solvedBy = [...results.solvers.keys()].filter((solver) => /^SC?$/.test(verdictOf(solver)));
  const objectives = goal === "sat" ? [] : solvedBy.map((solver) => Number(results.objectives[solver][benchmark]));
  const best = objectives.length === 0 ? undefined : Math[goal === "max" ? "max" : "min"](...objectives);
  const standingOf = (solver: number): Standing => {
    if (!solvedBy.includes(solver)) return undefined;
    if (goal === "sat") return Number(results.times[solver][benchmark]) <= 1000 * seconds ? 0 : undefined;
    const last = results.step_times[solver][benchmark].findLastIndex((time) => time <= 1000 * seconds);
    return results.step_obj[solver][benchmark][last];
  };
  const entered = Object.entries(PEERS).filter(([, name]) => results.solvers.includes(name));
  return {
    goal,
    best,
    proved: solvedBy.some((solver) => verdictOf(solver) === "SC" && results.objectives[solver][benchmark] === best),
    satisfiable: solvedBy.length > 0,
    peers: Object.fromEntries(entered.map(([peer, name]) => [peer, standingOf(results.solvers.indexOf(name))])),
  };
}
