import type { Matrix } from "../../qubo/matrix.js";
import type { Chip } from "../../embedding/chips/chip.js";
import type { Segment } from "../../embedding/chips/topology.js";
import type { PhysicalProblem } from "../client/qp.js";
import type { QpuProperties } from "../client/replies.js";
import { ownersOf, type Chains } from "../../embedding/chains.js";

/** Uniform torque compensation: 1.414·√(mean J²)·√(mean degree), or 1 without couplers. */
export function defaultChainStrength({ bits, values }: Matrix): number {
  const squares = values.reduce((sum, value) => sum + value * value, 0);
  return values.length === 0 ? 1 : 1.414 * Math.sqrt((2 * squares) / bits);
}

/** Spreads each h over its chain and each J over the couplers between two chains, and binds chains with −strength. */
export function embedProblem(ising: Matrix, chains: Chains, chip: Chip, strength: number): PhysicalProblem {
  const owners = ownersOf(chains, chip);
  const between = new Map<number, (readonly [number, number])[]>();
  const couplings: [number, number, number][] = [];
  for (const coupler of chip.couplers) {
    const [a, b] = coupler.map((qubit) => owners[qubit]);
    if (a < 0 || b < 0) continue;
    const key = Math.min(a, b) * ising.bits + Math.max(a, b);
    if (a === b) couplings.push([...coupler, -strength]);
    else between.set(key, [...(between.get(key) ?? []), coupler]);
  }
  const fields = new Map<number, number>();
  chains.forEach((chain, bit) => {
    for (const qubit of chain) fields.set(qubit, ising.linear[bit] / chain.length);
    for (let at = ising.rowStart[bit]; at < ising.rowStart[bit + 1]; at++) {
      const couplers = between.get(bit * ising.bits + ising.columns[at]) ?? [];
      for (const coupler of couplers) couplings.push([...coupler, ising.values[at] / couplers.length]);
    }
  });
  return { fields, couplings };
}

export type Ranges = Pick<
  QpuProperties,
  "h_range" | "j_range" | "extended_j_range" | "per_qubit_coupling_range" | "per_group_coupling_range"
>;

/** Keeps rounding from carrying a sum of couplings over its limit. */
const MARGIN = 1 + 1e-9;

/** Divides a problem by the least `scale` that brings each h, each J and each sum of Js into its range. */
export function scaleToFit(
  { fields, couplings }: PhysicalProblem,
  chip: Chip,
  ranges: Ranges,
): PhysicalProblem & { readonly scale: number } {
  const byQubit = new Map<number, number>();
  const byGroup = new Map<number, number>();
  const add = (qubit: number, other: number, value: number): void => {
    const group = 2 * qubit + halfOf(chip.topology?.segment(qubit), chip.topology?.segment(other));
    byQubit.set(qubit, (byQubit.get(qubit) ?? 0) + value);
    byGroup.set(group, (byGroup.get(group) ?? 0) + value);
  };
  for (const [p, q, value] of couplings) {
    add(p, q, value);
    add(q, p, value);
  }
  const scale =
    MARGIN *
      Math.max(
        excess(fields.values(), ranges.h_range),
        excess(
          couplings.map(([, , value]) => value),
          ranges.extended_j_range ?? ranges.j_range,
        ),
        excess(byQubit.values(), ranges.per_qubit_coupling_range),
        excess(byGroup.values(), ranges.per_group_coupling_range),
      ) || 1;
  return {
    scale,
    fields: new Map([...fields].map(([qubit, value]) => [qubit, value / scale])),
    couplings: couplings.map(([p, q, value]) => [p, q, value / scale]),
  };
}

/** The half of a Zephyr qubit's length on which another meets it. */
function halfOf(own: Segment | undefined, other: Segment | undefined): number {
  if (!own || !other) return 0;
  return Number((own.vertical === other.vertical ? other.from : other.position) > own.from);
}

function excess(values: Iterable<number>, [low, high]: readonly number[] = [-Infinity, Infinity]): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value / low, value / high);
  return most;
}
