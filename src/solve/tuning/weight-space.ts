import type { CostFunction, Formulation, Penalty, Weights } from "../../qubo/formulation.js";
import { Band } from "../../qubo/shapes/band.js";
import { balancedWeights, stiffnessOf, withImplied } from "../../qubo/weights/balance.js";
import { coverDeficits, UNROUNDED, withDeficits, type Rounding } from "../../qubo/weights/deficits.js";
import { matrixOf, risesOf } from "../../qubo/weights/rises.js";
import { Steps } from "../../qubo/weights/steps.js";

/** Without an objective, a tilt below its weight keeps every violation above energy 0. */
const MAX_TILT = { satisfaction: 0.8, optimisation: 3 };
/** How far the logarithm of a weight may go from its start, unless a few dear terms need more. */
const REACH = { up: 4, down: 7 };
/** Cautious weights are this many times a typical term of the objective, and at least twice the greatest. */
const CAUTION = 16;

/** By group or by penalty: the logarithm of a factor on the weight, and the tilt as a share of the weight. */
export interface Multipliers {
  readonly logs: Float64Array;
  readonly tilts: Float64Array;
}

/** A point of the search. A penalty's own multipliers are added to its group's. */
export interface Setting {
  readonly groups: Multipliers;
  readonly own: Multipliers;
}

export function zeroMultipliers(length: number): Multipliers {
  return { logs: new Float64Array(length), tilts: new Float64Array(length) };
}

export function copyOf({ logs, tilts }: Multipliers): Multipliers {
  return { logs: logs.slice(), tilts: tilts.slice() };
}

/** What tuning may change in one formulation, and the weights that a setting stands for. */
export class WeightSpace {
  readonly groups: number;
  /** By penalty. */
  readonly groupOf: Int32Array;
  /** By group: its first penalty, whose traits all of them have. */
  readonly examples: readonly Penalty[];
  /** By penalty: its weight at the setting 0, and its tilt for each unit of weight and of setting. */
  private readonly bases: readonly number[];
  private readonly tiltUnits: readonly number[];
  /** Without an objective, covering all deficits keeps the QUBO sound. With one, the loose ones only raise the bases. */
  private readonly alwaysCovered: readonly Penalty[];
  readonly maxTilt: number;
  /** Among the sizes of the objective's terms. */
  private typicalTerm = 1;
  private greatestTerm = 1;

  constructor(readonly formulation: Formulation) {
    const { penalties, objective } = formulation;
    const names = new Map([...new Set(penalties.map(({ group }) => group))].map((name, position) => [name, position]));
    this.groups = names.size;
    this.groupOf = Int32Array.from(penalties, ({ group }) => names.get(group) ?? 0);
    this.examples = Array.from(names.values(), (group) => penalties[this.groupOf.indexOf(group)]);
    this.bases = objective ? this.basesAgainst(objective) : balancedWeights(formulation);
    this.alwaysCovered = objective ? withDeficits("tight", penalties) : penalties;
    this.tiltUnits = penalties.map(tiltUnitOf);
    this.maxTilt = objective ? MAX_TILT.optimisation : MAX_TILT.satisfaction;
  }

  /** Weights that aim at any solution, and all but drown the objective. */
  get cautious(): Weights {
    const scale = Math.ceil(Math.max(CAUTION * this.typicalTerm, 2 * this.greatestTerm));
    return this.balanced(this.formulation.objective ? scale : 1);
  }

  balanced(scale: number): Weights {
    const { penalties } = this.formulation;
    const weights = balancedWeights(this.formulation).map((weight) => scale * weight);
    return { kind: "tuned", objective: 1, penalties: withImplied(penalties, coverDeficits(penalties, weights)) };
  }

  canTilt(penalty: number): boolean {
    return this.tiltUnits[penalty] > 0;
  }

  /** Keeps the groups' multipliers within reach. Once the objective is drowned, only the weights' ratios matter. */
  confine({ logs, tilts }: Multipliers): void {
    const highest = Math.max(REACH.up, Math.log((4 * this.greatestTerm) / this.typicalTerm));
    const excess = logs.reduce((most, log) => Math.max(most, log - highest), 0);
    logs.set(logs.map((log) => Math.max(log - excess, -REACH.down)));
    tilts.set(tilts.map((tilt) => this.clampedTilt(tilt)));
  }

  /** As real numbers. */
  weightsAt(setting: Setting): Weights {
    const { penalties, tilts } = this.uncovered(setting);
    const round = this.formulation.objective ? UNROUNDED : undefined;
    return { kind: "tuned", objective: 1, penalties: this.covered(penalties, round), tilts };
  }

  /** In whole numbers, at the least scale that moves no weight by more than the share `error`. */
  roundedAt(setting: Setting, error: number): Weights {
    const real = this.uncovered(setting);
    const hasObjective = this.formulation.objective !== undefined;
    const least = real.penalties.reduce((a, b) => Math.min(a, b), Infinity);
    const isClose = (scale: number): boolean =>
      real.penalties.every((weight, penalty) =>
        [weight, real.tilts[penalty]].every(
          (value) => Math.abs(Math.round(scale * value) - scale * value) <= error * scale * weight,
        ),
      );
    const unit = hasObjective ? Math.max(1, Math.floor(1 / least)) : 1 / least;
    let scale = unit;
    while (!isClose(scale)) scale += unit;
    const penalties = real.penalties.map((weight) => Math.max(1, Math.round(scale * weight)));
    const tilts = real.tilts.map((tilt, penalty) => {
      const size = Math.min(Math.round(scale * Math.abs(tilt)), hasObjective ? Infinity : penalties[penalty] - 1);
      return Math.sign(tilt) * size + 0;
    });
    return { kind: "tuned", objective: hasObjective ? scale : 1, penalties: this.covered(penalties), tilts };
  }

  private uncovered({ groups, own }: Setting): { penalties: number[]; tilts: number[] } {
    const { groupOf, tiltUnits } = this;
    const penalties = this.bases.map(
      (base, penalty) => base * Math.exp(groups.logs[groupOf[penalty]] + own.logs[penalty]),
    );
    const tilts = penalties.map((weight, penalty) => {
      const share = groups.tilts[groupOf[penalty]] + own.tilts[penalty];
      return weight * tiltUnits[penalty] * this.clampedTilt(share);
    });
    return { penalties, tilts };
  }

  private covered(weights: number[], round?: Rounding): number[] {
    return withImplied(this.alwaysCovered, coverDeficits(this.alwaysCovered, weights, round), round);
  }

  private clampedTilt(tilt: number): number {
    return Math.max(-this.maxTilt, Math.min(this.maxTilt, tilt));
  }

  /**
   * A penalty starts at about what the objective gains by its violation: the cost of the step that repairs it where
   * all of its group have one, and otherwise a typical term.
   */
  private basesAgainst(objective: CostFunction): number[] {
    const { penalties, bits } = this.formulation;
    const cost = matrixOf(objective, bits);
    const sizes = termSizes([cost.linear, cost.values]);
    this.typicalTerm = sizes[sizes.length >> 1] ?? 1;
    this.greatestTerm = sizes.at(-1) ?? 1;
    const steps = new Steps(penalties, risesOf(cost));
    const unknown = penalties.map(() => Infinity);
    const bounds = penalties.map((_, penalty) => steps.bound(penalty, unknown));
    const hasSteps = new Array<boolean>(this.groups).fill(true);
    bounds.forEach((bound, penalty) => (hasSteps[this.groupOf[penalty]] &&= bound > 0 && bound < Infinity));
    const bases = penalties.map(({ shape }, penalty) => {
      const gain = hasSteps[this.groupOf[penalty]] ? bounds[penalty] : this.typicalTerm;
      return gain / stiffnessOf(shape);
    });
    return coverDeficits(withDeficits("loose", penalties), bases, UNROUNDED);
  }
}

/** Counts and inequalities with cut slack may be tilted. */
function tiltUnitOf({ shape, isCut }: Penalty): number {
  if (!(shape instanceof Band)) return 0;
  if (isCut) return Math.sqrt(stiffnessOf(shape));
  return shape.low === shape.high && shape.sum.weights.every((weight) => weight === 1) ? 1 : 0;
}

/** Ascending, and without the zeros. */
function termSizes([linear, quadratic]: readonly Float64Array[]): Float64Array {
  const terms = new Float64Array(linear.length + quadratic.length);
  terms.set(linear);
  terms.set(quadratic, linear.length);
  for (let at = 0; at < terms.length; at++) terms[at] = Math.abs(terms[at]);
  return terms.sort().subarray(terms.lastIndexOf(0) + 1);
}
