import { groupBy, sumOf } from "../../../support/collections.js";

/** By label: what it adds to a sum when it is in the group. */
export type Weights = ReadonlyMap<number, number>;

/** A function of one weighted sum over the members of a group. */
export interface GroupFunction<Result = number> {
  readonly group: number;
  readonly weights: Weights;
  at(sum: number): Result;
}

/** What the model sees of a group. */
export interface Observers {
  /** They add up, and are infinite where a check fails. */
  readonly costs: readonly GroupFunction[];
  /** What the group hands to constraints that read all groups. Each result names its reader. */
  readonly reports: readonly GroupFunction<string>[];
}

const MAX_SUMS = 2 ** 14;

/** Equal for two groups only if the model sees the same of both, whichever of these labels are their members. */
export function signatureOf({ costs, reports }: Observers, labels: readonly number[]): string | undefined {
  const weightsOf = ({ weights }: GroupFunction<unknown>): number[] => labels.map((label) => weights.get(label) ?? 0);
  const parts: string[] = [];
  for (const [key, alike] of groupBy(costs, (cost) => String(weightsOf(cost)))) {
    const totals = subsetSums(weightsOf(alike[0]))?.map((sum) => sumOf(alike.map(({ at }) => at(sum))));
    if (!totals) return undefined;
    if (totals.some((total) => total !== totals[0] || total === Infinity)) parts.push(`${key}:${totals}`);
  }
  for (const report of reports) {
    const sums = subsetSums(weightsOf(report));
    if (!sums) return undefined;
    parts.push(`${weightsOf(report)}:${sums.map(report.at).join(";")}`);
  }
  return parts.sort().join("\n");
}

/** Undefined if there are too many. */
function subsetSums(weights: readonly number[]): number[] | undefined {
  const sums = new Set([0]);
  for (const weight of weights.filter((each) => each !== 0)) {
    for (const sum of [...sums]) sums.add(sum + weight);
    if (sums.size > MAX_SUMS) return undefined;
  }
  return [...sums];
}
