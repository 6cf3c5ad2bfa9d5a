import type { CostFunction, Formulation, Weights } from "../../qubo/formulation.js";
import { Band } from "../../qubo/shapes/band.js";
import { balancedWeights, stiffnessOf } from "../../qubo/weights/balance.js";
import { coverDeficits } from "../../qubo/weights/proved.js";
import { matrixOf, risesOf } from "../../qubo/weights/rises.js";
import { Steps } from "../../qubo/weights/steps.js";

/** Without an objective, a tilt below its weight keeps every violation above energy 0. */
const MAX_TILT = { satisfaction: 0.8, optimisation: 3 };

/** Cautious weights are this many times a typical term of the objective, and at least twice the greatest. */
const CAUTION = 16;

/** For each group of penalties, the logarithm of a factor on their weights. Then, for each, a tilt as a share of the weight. */
export type Setting = Float64Array;

/** What tuning may turn, and the weights that a setting stands for. */
export class Knobs {
  readonly groups: number;
  /** By penalty. */
  readonly groupOf: Int32Array;
  /** By penalty: its weight at the setting 0, and its tilt for each unit of weight and of setting. */
  readonly bases: readonly number[];
  readonly leans: readonly number[];
  /** Which places of a setting have an effect. */
  readonly live: boolean[];
  /** By group: whether its slack is cut. */
  readonly isCut: readonly boolean[];
  readonly maxTilt: number;
  private typicalPull = 1;
  private greatestPull = 1;

  constructor(private readonly formulation: Formulation) {
    const { penalties, objective } = formulation;
    const names = new Map([...new Set(penalties.map(({ group }) => group))].map((name, position) => [name, position]));
    this.groups = names.size;
    this.isCut = Array.from(names.keys(), (name) => penalties.some(({ group, isCut }) => isCut && group === name));
    this.groupOf = Int32Array.from(penalties, ({ group }) => names.get(group) ?? 0);
    const bases = objective
      ? this.pulls(objective).map((pull, penalty) => pull / stiffnessOf(penalties[penalty].shape))
      : balancedWeights(formulation);
    this.bases = coverDeficits(penalties, bases, (owed) => owed);
    this.leans = penalties.map(({ shape, isCut }) => {
      if (!(shape instanceof Band)) return 0;
      if (isCut) return Math.sqrt(stiffnessOf(shape));
      return shape.low === shape.high && shape.sum.weights.every((weight) => weight === 1) ? 1 : 0;
    });
    this.live = Array.from({ length: 2 * this.groups }, (_, place) => place < this.groups);
    this.leans.forEach((lean, penalty) => (this.live[this.groups + this.groupOf[penalty]] ||= lean > 0));
    this.maxTilt = objective ? MAX_TILT.optimisation : MAX_TILT.satisfaction;
  }

  /** How far the objective's greatest term is above a typical one. */
  get skew(): number {
    return this.greatestPull / this.typicalPull;
  }

  /** Weights that aim at any solution, and all but drown the objective. */
  get cautious(): Weights {
    const { formulation } = this;
    const scale = formulation.objective ? Math.ceil(Math.max(CAUTION * this.typicalPull, 2 * this.greatestPull)) : 1;
    const weights = balancedWeights(formulation).map((weight) => scale * weight);
    return { kind: "tuned", objective: 1, penalties: coverDeficits(formulation.penalties, weights) };
  }

  /** The factor on each group's penalties, and then on each group's tilts. */
  factorsOf(setting: Setting): Float64Array {
    const { groups, maxTilt } = this;
    return setting.map((value, place) =>
      place < groups
        ? Math.exp(value)
        : Math.exp(setting[place - groups]) * Math.max(-maxTilt, Math.min(maxTilt, value)),
    );
  }

  /** In whole numbers, at the least scale that moves no weight by more than the share `error`. */
  weightsOf(setting: Setting, error: number): Weights {
    const { groups, groupOf, bases, leans } = this;
    const factors = this.factorsOf(setting);
    const weights = bases.map((base, penalty) => base * factors[groupOf[penalty]]);
    const tilts = bases.map((base, penalty) => base * leans[penalty] * factors[groups + groupOf[penalty]]);
    const hasObjective = this.formulation.objective !== undefined;
    const least = weights.reduce((a, b) => Math.min(a, b), Infinity);
    const isClose = (scale: number): boolean =>
      weights.every((weight, penalty) =>
        [weight, tilts[penalty]].every(
          (value) => Math.abs(Math.round(scale * value) - scale * value) <= error * scale * weight,
        ),
      );
    const unit = hasObjective ? Math.max(1, Math.floor(1 / least)) : 1 / least;
    let scale = unit;
    while (!isClose(scale)) scale += unit;
    const penalties = weights.map((weight) => Math.max(1, Math.round(scale * weight)));
    const limit = (penalty: number): number => (hasObjective ? Infinity : penalties[penalty] - 1);
    const rounded = tilts.map(
      (tilt, penalty) => Math.sign(tilt) * Math.min(Math.round(scale * Math.abs(tilt)), limit(penalty)),
    );
    return { kind: "tuned", objective: hasObjective ? scale : 1, penalties, tilts: rounded };
  }

  /**
   * By penalty, about what the objective gains by its violation: the cost of the step that repairs it where all of
   * its group have one, and otherwise the typical effect of a flip.
   */
  private pulls(objective: CostFunction): number[] {
    const { penalties, bits } = this.formulation;
    const cost = matrixOf(objective, bits);
    const sizes = Float64Array.from([...cost.linear, ...cost.values].filter(Boolean), Math.abs).sort();
    const typical = (this.typicalPull = sizes[sizes.length >> 1] ?? 1);
    this.greatestPull = sizes.at(-1) ?? 1;
    const steps = new Steps(penalties, risesOf(cost));
    const unknown = penalties.map(() => Infinity);
    const bounds = penalties.map((_, penalty) => steps.bound(penalty, unknown));
    const isLocal = new Array<boolean>(this.groups).fill(true);
    bounds.forEach((bound, penalty) => (isLocal[this.groupOf[penalty]] &&= bound > 0 && bound < Infinity));
    return bounds.map((bound, penalty) => (isLocal[this.groupOf[penalty]] ? bound : typical));
  }
}
