const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 400, 56, 570, 20, 350];
const EARLIEST_SECONDS = 0.01;

/** Colours that stay apart for colour-blind readers. Outside solvers are dashed. */
export const STROKES = {
  blue: 'stroke="#0072b2"',
  green: 'stroke="#009e73"',
  amber: 'stroke="#e69f00"',
  pink: 'stroke="#cc79a7"',
  dashed: 'stroke="#d55e00" stroke-dasharray="6 3"',
  dotted: 'stroke="#555555" stroke-dasharray="2 3"',
};

export interface Curve {
  readonly label: string;
  readonly stroke: string;
  /** In seconds, one for each run that solved its instance. */
  readonly times: readonly number[];
  readonly seeds: number;
}

/** How many instances are solved by each time, as a mean over the seeds, on a logarithmic time axis. */
export function plotOverTime(curves: readonly Curve[], instances: number, limit: number, timeLabel: string): string {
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

  const paths = curves.map(({ label, stroke, times, seeds }, position) => {
    const steps = times
      .toSorted((a, b) => a - b)
      .map((seconds, rank) => `H${x(seconds)}V${y((rank + 1) / seeds)}`)
      .join("");
    const keyY = TOP + 10 + 20 * position;
    const path = `M${LEFT} ${BOTTOM}${steps}H${RIGHT}M${RIGHT + 14} ${keyY}h24`;
    return `<path d="${path}" fill="none" stroke-width="2" ${stroke}/><text x="${RIGHT + 44}" y="${keyY}" dy="4">${label}</text>`;
  });

  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">
<title>Instances solved over time</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
<path d="${grid.join("")}" stroke="#ddd"/>
<g text-anchor="middle">
${timeTicks.map((seconds) => `<text x="${x(seconds)}" y="${BOTTOM + 18}">${seconds}</text>`).join("")}
${countTicks.map((count) => `<text x="${LEFT - 14}" y="${y(count)}" dy="4">${count}</text>`).join("")}
<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 38}">${timeLabel}</text>
<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)">Instances solved, of ${instances}</text>
</g>
${paths.join("\n")}
</svg>
`;
}
