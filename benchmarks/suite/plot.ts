import { plotOverTime, STROKES } from "../support/plot.js";
import type { Run } from "./journal.js";
import { isSolved } from "./report.js";
import { SOLVERS, type Solver } from "./solvers.js";

const LINES: Record<Solver, { label: string; stroke: string }> = {
  auto: { label: "qubo-ts auto", stroke: STROKES.blue },
  anneal: { label: "qubo-ts anneal", stroke: STROKES.green },
  qubo: { label: "qubo-ts qubo", stroke: STROKES.amber },
  flip: { label: "qubo-ts flip", stroke: STROKES.pink },
  gecode: { label: "Gecode", stroke: STROKES.dashed },
  chuffed: { label: "Chuffed", stroke: STROKES.dotted },
};

export function solvedOverTime(runs: readonly Run[], instances: number, limit: number): string {
  const curves = SOLVERS.flatMap((solver) => {
    const own = runs.filter((run) => run.solver === solver);
    const times = own.filter(isSolved).map(({ firstSeconds }) => firstSeconds!);
    return own.length > 0 ? [{ ...LINES[solver], times, seeds: own.length / instances }] : [];
  });
  return plotOverTime(curves, instances, limit, "Seconds to the first solution, compilation included");
}
