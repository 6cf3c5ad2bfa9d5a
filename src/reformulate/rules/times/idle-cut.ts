import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { openEnded } from "../../../analysis/expressions.js";
import { inlinedSumsOf } from "../../../analysis/inlined-sums.js";
import {
  BOTH_HARM,
  FALL_HARMS,
  harmOfLeaving,
  harmOfLeavingExtremum,
  NO_HARM,
  scaled,
  type Harm,
} from "../../../analysis/polarity.js";
import { solvedFor } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import {
  scopeOf,
  sumRange,
  type Affine,
  type Constraint,
  type Dependency,
  type Extremum,
  type Sum,
} from "../../../model/model.js";

/** The ways in which a number may change, in the flags of the harms that they would do. */
type Change = Harm;
const [STAYS, FALLS, ANY_CHANGE] = [NO_HARM, FALL_HARMS, BOTH_HARM];

/** scale·(time − minus) + a rest in low..high that stays as it is. Without `minus`, the time alone. */
interface Timed {
  readonly scale: number;
  readonly time: number;
  readonly minus?: number;
  readonly low: number;
  readonly high: number;
}

/** before + gap ≤ after, in every solution. */
export interface Precedence {
  readonly before: number;
  readonly after: number;
  readonly gap: number;
}

/**
 * Cutting an instant t out of a schedule moves each time after t one step earlier. This finds where that is safe: t must
 * be at least `settled`, and idle, which is outside y..y + reach(y) − 1 for every time y.
 */
export class IdleCut {
  settled = -Infinity;
  /** The times that lower the cost whenever they move. */
  readonly priced = new Set<number>();
  readonly precedences: Precedence[] = [];
  /** Whether such a cut keeps every check, and never raises the cost. */
  readonly isSafe: boolean;
  private readonly reaches = new Map<number, number>();
  private readonly changes = new Map<number, Change>();

  constructor(
    private readonly analysis: Analysis,
    private readonly times: ReadonlySet<number>,
  ) {
    for (const time of times) this.changes.set(time, FALLS);
    for (const definition of analysis.definitions) this.changes.set(definition.target, this.changeOf(definition));
    const cost = analysis.model.objective && this.inlined(analysis.model.objective);
    this.isSafe =
      (!cost || (this.changeOfSum(cost) & ~FALLS) === STAYS) &&
      dataflowOf(analysis).checks.every((check) => this.keeps(check));
    if (cost && this.isSafe) this.markPriced(cost);
  }

  reachOf(time: number): number {
    return this.reaches.get(time) ?? 0;
  }

  private changeOf({ constraint, target, inputs }: Dependency): Change {
    if (!this.changesAny(inputs)) return STAYS;
    if (constraint.kind === "linear") return this.changeOfSum(this.inlined(solvedFor(constraint, target)));
    if (constraint.kind === "extremum") return this.changeOfExtremum(constraint);
    if (constraint.kind === "reifiedLinear") return this.keepsTruth(constraint) ? STAYS : ANY_CHANGE;
    const size = constraint.kind === "arithmetic" && constraint.operator === "abs" && this.timedVariable(inputs[0]);
    if (!size || size.minus !== undefined) return ANY_CHANGE;
    // Past its zero, the size of a lateness only falls with its time.
    this.protect(size, [0, 0]);
    return FALLS;
  }

  /** An earliness such as max(0, due − time) stays once its time is past the point where the constants take over. */
  private changeOfExtremum({ operator, variables }: Extremum): Change {
    const moving = variables.filter((operand) => this.changesAny([operand]));
    const fixed = variables.filter((operand) => this.analysis.sizeOf(operand) === 1);
    const timed = moving.length === 1 && fixed.length > 0 ? this.timedVariable(moving[0]) : undefined;
    const fades = timed !== undefined && timed.minus === undefined && timed.scale < 0 === (operator === "max");
    if (!fades) return moving.reduce((change, operand) => change | this.changes.get(operand)!, STAYS);
    this.protect(timed, this.analysis.domainOf(fixed[0]));
    return STAYS;
  }

  private changeOfSum({ coefficients, variables }: Sum): Change {
    return variables.reduce(
      (change, variable, term) => change | scaled(this.changes.get(variable) ?? STAYS, coefficients[term]),
      STAYS,
    );
  }

  private changesAny(variables: readonly number[]): boolean {
    return variables.some((variable) => (this.changes.get(variable) ?? STAYS) !== STAYS);
  }

  private keeps(check: Constraint): boolean {
    if (!this.changesAny(scopeOf(check))) return true;
    const target = dataflowOf(this.analysis).asDefinition(check)?.target;
    if (check.kind === "linear") {
      const sum = this.inlined(target === undefined ? check : solvedFor(check, target));
      const allowed = target === undefined ? check.allowed : this.analysis.domainOf(target);
      this.notePrecedences(sum, allowed);
      return this.keepsWithin(sum, allowed);
    }
    if (check.kind === "reifiedLinear") return !this.changesAny([check.control]) && this.keepsTruth(check);
    if (check.kind !== "extremum" || target === undefined) return false;
    return (this.changes.get(target)! & harmOfLeavingExtremum(check, this.analysis)) === NO_HARM;
  }

  /** Whether a sum that is in `allowed` remains there. */
  private keepsWithin(sum: Affine, allowed: Domain): boolean {
    const timed = this.timed(sum);
    if (timed) this.protect(timed, openEnded(allowed, this.rangeOf(sum)));
    return timed !== undefined || (this.changeOfSum(sum) & harmOfLeaving(this.rangeOf(sum), allowed)) === NO_HARM;
  }

  private notePrecedences(sum: Affine, allowed: Domain): void {
    const timed = this.timed(sum);
    if (timed?.minus === undefined || Math.abs(timed.scale) !== 1) return;
    const [plus, minus] = timed.scale > 0 ? [timed.time, timed.minus] : [timed.minus, timed.time];
    const open = openEnded(allowed, this.rangeOf(sum));
    const both = [
      { before: minus, after: plus, gap: domains.lowest(open) - timed.high },
      { before: plus, after: minus, gap: timed.low - domains.highest(open) },
    ];
    this.precedences.push(...both.filter(({ gap }) => gap >= 0));
  }

  private keepsTruth(test: Sum & { readonly allowed: Domain }): boolean {
    const allowed = openEnded(test.allowed, sumRange(test, this.analysis.model.variables));
    return [allowed, domains.complement(allowed)].every((side) => this.keepsWithin(this.inlined(test), side));
  }

  /** Keeps cuts away from where they would take the sum out of `allowed`. */
  private protect({ scale, time, minus, low, high }: Timed, allowed: Domain): void {
    const [starts, ends] = [0, 1].map((side) => allowed.filter((end, at) => at % 2 === side && Number.isFinite(end)));
    // The sum may fall from where it is above the last start, and rise from where it is below the first end.
    const forFalling = Math.ceil(((starts.at(-1) ?? -Infinity) - low) / Math.abs(scale));
    const forRising = Math.ceil((high - (ends[0] ?? Infinity)) / Math.abs(scale));
    const [timeLater, minusLater] = scale > 0 ? [forFalling, forRising] : [forRising, forFalling];
    if (minus === undefined) this.settled = Math.max(this.settled, timeLater);
    else {
      this.extendReach(minus, timeLater);
      this.extendReach(time, minusLater);
    }
  }

  private extendReach(time: number, reach: number): void {
    this.reaches.set(time, Math.max(this.reachOf(time), reach));
  }

  /** No term of the cost rises, so it falls with any one that does. */
  private markPriced(cost: Sum): void {
    const addedIn = ({ variables, coefficients }: Sum): number[] =>
      variables.filter((_, term) => coefficients[term] > 0);
    const terms = new Set(addedIn(cost));
    for (const variable of terms) {
      const definer = this.analysis.definitionOf(variable)?.constraint;
      if (this.times.has(variable)) this.priced.add(variable);
      else if (definer?.kind === "extremum" && definer.operator === "max") this.markPricedEnds(definer.variables);
      else if (definer?.kind === "linear")
        for (const term of addedIn(this.inlined(solvedFor(definer, variable)))) terms.add(term);
    }
  }

  /** A maximum of ends falls with any that moves, if those that do not move lie before the cut. */
  private markPricedEnds(operands: readonly number[]): void {
    const moving = operands.filter((operand) => this.changesAny([operand]));
    const ends = moving
      .flatMap((operand) => this.timedVariable(operand) ?? [])
      .filter(({ scale, minus }) => scale === 1 && minus === undefined);
    if (ends.length === 0 || ends.length < moving.length) return;
    const leastLength = ends.reduce((least, { low }) => Math.min(least, low), Infinity);
    for (const { time, high } of ends) {
      this.priced.add(time);
      this.extendReach(time, high - leastLength);
    }
    for (const operand of operands.filter((each) => !this.changesAny([each])))
      this.settled = Math.max(this.settled, domains.highest(this.analysis.domainOf(operand)) - leastLength);
  }

  /** Undefined unless all that changes in the sum is one time, or the difference of two. */
  private timed({ coefficients, variables, constant }: Affine): Timed | undefined {
    const moving = [...variables.keys()].filter((term) => this.changesAny([variables[term]]));
    if (moving.length === 0 || moving.length > 2 || !moving.every((term) => this.times.has(variables[term])))
      return undefined;
    const scale = coefficients[moving[0]];
    if (moving.length === 2 && coefficients[moving[1]] !== -scale) return undefined;
    const rest = coefficients.map((coefficient, term) => (moving.includes(term) ? 0 : coefficient));
    const [low, high] = this.rangeOf({ coefficients: rest, variables, constant });
    const [time, minus] = moving.map((term) => variables[term]);
    return { scale, time, minus, low, high };
  }

  private timedVariable(variable: number): Timed | undefined {
    return this.timed(inlinedSumsOf(this.analysis).expanded(variable));
  }

  private inlined(sum: Sum & { readonly constant?: number }): Affine {
    const { coefficients, variables, constant = 0 } = sum;
    return inlinedSumsOf(this.analysis).inlined({ coefficients, variables, constant });
  }

  private rangeOf(sum: Affine): Domain {
    return domains.shift(sumRange(sum, this.analysis.model.variables), sum.constant);
  }
}
