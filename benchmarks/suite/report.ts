import { markdownTable } from "../support/markdown.js";
import { mean, median } from "../support/measure.js";
import { beats, type Instance } from "./instances.js";
import type { Run } from "./journal.js";
import type { Solver } from "./solvers.js";

/** Counts of instances. `solved`, `atBest` and `optimal` are means over the seeds; faults count on any seed. */
export interface Summary {
  readonly solver: Solver;
  readonly solved: number;
  readonly atBest: number;
  readonly optimal: number;
  readonly wrong: number;
  readonly errors: number;
}

export function isSolved({ status }: Run): boolean {
  return status === "best" || status === "solved";
}

/** A claim of optimality is also wrong if any other run has a checked solution that is better. */
export function crossChecked(instances: readonly Instance[], runs: readonly Run[]): Run[] {
  return runs.map((run) => {
    if (!run.provedOptimal) return run;
    const instance = instances.find(({ name }) => name === run.instance)!;
    const better = runs.find(
      (other) => other.instance === run.instance && beats(instance, other.objective, run.objective),
    );
    if (!better) return run;
    const remark = `claims that ${run.objective} is optimal, and ${better.solver} found ${better.objective}`;
    return { ...run, status: "wrong", provedOptimal: false, remark };
  });
}

export function summarise(runs: readonly Run[]): Summary[] {
  return [...new Set(runs.map(({ solver }) => solver))].map((solver) => {
    const own = runs.filter((run) => run.solver === solver);
    const seeds = new Set(own.map(({ seed }) => seed)).size;
    const perSeed = (counts: (run: Run) => unknown): number => own.filter(counts).length / seeds;
    const onAnySeed = (status: Run["status"]): number =>
      new Set(own.filter((run) => run.status === status).map(({ instance }) => instance)).size;
    return {
      solver,
      solved: perSeed(isSolved),
      atBest: perSeed(({ status }) => status === "best"),
      optimal: perSeed(({ provedOptimal }) => provedOptimal),
      wrong: onAnySeed("wrong"),
      errors: onAnySeed("error"),
    };
  });
}

export function summaryTable(summaries: readonly Summary[], instances: number): string {
  return markdownTable(
    ["Solver", `Solved of ${instances}`, "At best", "Proved optimal", "Wrong", "Errors"],
    summaries.map(({ solver, solved, atBest, optimal, wrong, errors }) => [
      solver,
      solved,
      atBest,
      optimal,
      wrong,
      errors,
    ]),
  );
}

/** How often each search found the last answer of `auto`. */
export function findersOf(runs: readonly Run[]): string {
  const finders = runs.flatMap(({ solver, foundBy }) => (solver === "auto" && foundBy) || []);
  const counts = [...new Set(finders)].map((name) => `${name} ${finders.filter((each) => each === name).length}`);
  return counts.length > 0 ? `The last answers of auto were found by: ${counts.join(", ")}.\n` : "";
}

export function markdownReport(setting: string, instances: readonly Instance[], runs: readonly Run[]): string {
  const summaries = summarise(runs);
  const solvers = summaries.map(({ solver }) => solver);
  const rows = instances.map(({ name, goal, best }) => [
    name,
    goal,
    best,
    ...solvers.map((solver) => cellOf(runs.filter((run) => run.instance === name && run.solver === solver))),
  ]);
  const faults = runs
    .filter(({ remark }) => remark)
    .map((run) => [run.instance, run.solver, run.seed, run.status, run.remark]);
  return [
    `${setting}\n`,
    "Solved, at best and proved optimal are means over the seeds. Wrong answers and errors count on any seed.\n",
    summaryTable(summaries, instances.length),
    findersOf(runs),
    "![Instances solved over time](solved.svg)\n",
    "A cell has the mean objective (* if always proved optimal), the median time of the last solution and, " +
      "unless all did, how many seeds gave one.\n",
    markdownTable(["Instance", "Goal", "Best", ...solvers], rows),
    ...(faults.length > 0 ? [markdownTable(["Instance", "Solver", "Seed", "Status", "Remark"], faults)] : []),
  ].join("\n");
}

function cellOf(runs: readonly Run[]): string {
  if (runs.some(({ status }) => status === "wrong")) return "**wrong**";
  const solved = runs.filter(isSolved);
  if (solved.length === 0) return runs.some(({ status }) => status === "error") ? "error" : "none";
  const objectives = solved.flatMap(({ objective }) => objective ?? []);
  const proof = solved.every(({ provedOptimal }) => provedOptimal) ? "*" : "";
  return [
    objectives.length > 0 ? `${Number(mean(objectives).toFixed(1))}${proof} in ` : "",
    `${median(solved.map(({ lastSeconds }) => lastSeconds!)).toFixed(2)} s`,
    solved.length < runs.length ? ` (${solved.length}/${runs.length})` : "",
  ].join("");
}
