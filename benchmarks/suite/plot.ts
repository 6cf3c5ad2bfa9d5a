import type { Run } from "./journal.js";
import { isSolved } from "./report.js";
import { SOLVERS, type Solver } from "./solvers.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 400, 56, 570, 20, 350];
const EARLIEST_SECONDS = 0.01;

/** Colours that stay apart for colour-blind readers. The outside solvers are dashed. */
const LINES: Record<Solver, { label: string; stroke: string }> = {
  auto: { label: "qubo-ts auto", stroke: 'stroke="#0072b2"' },
  anneal: { label: "qubo-ts anneal", stroke: 'stroke="#009e73"' },
  flip: { label: "qubo-ts flip", stroke: 'stroke="#cc79a7"' },
  gecode: { label: "Gecode", stroke: 'stroke="#d55e00" stroke-dasharray="6 3"' },
  chuffed: { label: "Chuffed", stroke: 'stroke="#555555" stroke-dasharray="2 3"' },
};

/** How many instances have a solution by each time, as a mean over the seeds, on a logarithmic time axis. */
export function solvedOverTime(runs: readonly Run[], instances: number, limit: number): string {
  const x = (seconds: number): string => {
    const share = Math.log(seconds / EARLIEST_SECONDS) / Math.log(limit / EARLIEST_SECONDS);
    return (LEFT + (RIGHT - LEFT) * Math.min(Math.max(share, 0), 1)).toFixed(1);
  };
  const y = (count: number): string => (BOTTOM - ((BOTTOM - TOP) * count) / instances).toFixed(1);

  const timeTicks = [0.01, 0.1, 1, 10, 100, 1000].filter((seconds) => seconds < limit / 1.5).concat(limit);
  const countStep = [1, 2, 5, 10, 20].find((step) => instances / step <= 10) ?? 50;
  const countTicks = Array.from({ length: Math.floor(instances / countStep) + 1 }, (_, tick) => tick * countStep);
  const grid = [
    ...timeTicks.map((seconds) => `M${x(seconds)} ${TOP}V${BOTTOM}`),
    ...countTicks.map((count) => `M${LEFT} ${y(count)}H${RIGHT}`),
  ];

  const solvers = SOLVERS.filter((solver) => runs.some((run) => run.solver === solver));
  const curves = solvers.map((solver, position) => {
    const own = runs.filter((run) => run.solver === solver);
    const seeds = own.length / instances;
    const times = own
      .filter(isSolved)
      .map(({ firstSeconds }) => firstSeconds!)
      .sort((a, b) => a - b);
    const steps = times.map((seconds, rank) => `H${x(seconds)}V${y((rank + 1) / seeds)}`).join("");
    const keyY = TOP + 10 + 20 * position;
    const path = `M${LEFT} ${BOTTOM}${steps}H${RIGHT}M${RIGHT + 14} ${keyY}h24`;
    const { label, stroke } = LINES[solver];
    return `<path d="${path}" fill="none" stroke-width="2" ${stroke}/><text x="${RIGHT + 44}" y="${keyY}" dy="4">${label}</text>`;
  });

  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">
<title>Instances solved over time</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
<path d="${grid.join("")}" stroke="#ddd"/>
<g text-anchor="middle">
${timeTicks.map((seconds) => `<text x="${x(seconds)}" y="${BOTTOM + 18}">${seconds}</text>`).join("")}
${countTicks.map((count) => `<text x="${LEFT - 14}" y="${y(count)}" dy="4">${count}</text>`).join("")}
<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 38}">Seconds to the first solution, compilation included</text>
<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)">Instances solved, of ${instances}</text>
</g>
${curves.join("\n")}
</svg>
`;
}
