import type { Outcome } from "./trials.js";
import type { Multipliers, WeightSpace } from "./weight-space.js";

// Steps of the multipliers between two reads, as in the method of Lagrange multipliers: what ended violated gains
// weight, and is tilted against the side on which it ended.

/** Of a violation that a tilt can mend, this share counts towards the weight. */
const ONE_SIDED = 0.1;
/** How far the multipliers of one penalty may go from those of its group. */
const OWN_REACH = 4;

/**
 * The most violated group gains most, and all lose some after a clean read. The steps cancel when about the share
 * `tolerated` of the reads is no solution.
 */
export function adjustGroups(
  { logs, tilts }: Multipliers,
  { violations }: Outcome,
  { pace, tolerated }: { readonly pace: number; readonly tolerated: number },
  space: WeightSpace,
): void {
  const { groups, groupOf, examples } = space;
  const [counts, excesses] = [new Int32Array(groups), new Int32Array(groups)];
  for (const { penalty, residue } of violations) {
    counts[groupOf[penalty]]++;
    if (space.canTilt(penalty)) excesses[groupOf[penalty]] += Math.sign(residue);
  }
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  const loss = violations.length === 0 ? tolerated : tolerated / Math.max(groups, 2);
  counts.forEach((count, group) => {
    const { isCut, isSoft } = examples[group];
    if (isSoft) return;
    const tiltMends = !isCut && Math.abs(tilts[group]) < space.maxTilt;
    const need = tiltMends ? count - (1 - ONE_SIDED) * Math.abs(excesses[group]) : count;
    logs[group] += pace * (Math.sqrt(need / most) - loss);
    // A band with cut slack is violated on one side only, so its tilt has to fall by itself.
    tilts[group] += (pace * (excesses[group] / most - (isCut ? loss : 0))) / 2;
  });
}

/** A violated penalty gains at the expense of its group, so that a few hard ones need not hold up all the weights. */
export function adjustOwn(
  { logs, tilts }: Multipliers,
  { violations }: Outcome,
  pace: number,
  space: WeightSpace,
): void {
  for (const { penalty, residue } of violations) {
    logs[penalty] += pace;
    tilts[penalty] += (pace * Math.sign(residue)) / 2;
  }
  centre(logs, space);
  centre(tilts, space);
}

/** Takes each group's mean off its members, and keeps them within reach of it. */
function centre(values: Float64Array, { groups, groupOf }: WeightSpace): void {
  const [sums, sizes] = [new Float64Array(groups), new Int32Array(groups)];
  groupOf.forEach((group, penalty) => {
    sums[group] += values[penalty];
    sizes[group]++;
  });
  groupOf.forEach((group, penalty) => {
    values[penalty] = Math.max(-OWN_REACH, Math.min(OWN_REACH, values[penalty] - sums[group] / sizes[group]));
  });
}
