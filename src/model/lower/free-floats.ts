import type { Range } from "../../flatzinc/syntax.js";
import { range } from "../domain.js";
import { isCompilerName } from "./annotations.js";
import type { Builder } from "./builder.js";
import type { FloatComparison } from "./builtin.js";
import { mustHoldOne } from "./clauses.js";
import { fractionOf } from "./fractions.js";
import { solveSystem } from "./linear-system.js";
import { entryAt, extremum, sum } from "./real-arithmetic.js";
import { constantReal, integerReal, numeratorRange, type Real } from "./reals.js";
import { estimateOf } from "./rounded.js";
import type { FloatDeclaration, FloatVariable } from "./values.js";

/** A default grid has about this many steps, each at most `COARSEST_STEP`, unless that would make more than `MOST_STEPS`. */
const USUAL_STEPS = 10_000;
const COARSEST_STEP = 0.01;
const MOST_STEPS = 2 ** 31;
/** Equations squared times unknowns, over all eliminations of one model. */
const SYSTEM_WORK = 2 ** 24;

/** A constraint on floats that is not lowered yet. */
export interface Pending {
  /** If it is linear. */
  readonly comparison: FloatComparison | undefined;
  /** The Boolean of a reified form that need not hold. */
  readonly control: number | undefined;
  readonly unknown: ReadonlySet<FloatVariable>;
  /** The float that the compiler says it defines. */
  readonly result: FloatVariable | undefined;
  done: boolean;
}

/** The float objective, with 1 to minimise it and −1 to maximise it. */
export type Goal = readonly [float: FloatVariable, slope: number];

/** Expresses the floats that no single constraint defines: by what settles them if anything does, or else on a grid. */
export class FreeFloats {
  private readonly declarations = new Map<FloatVariable, FloatDeclaration[]>();
  /** Where it is known: whether the cost rises (1) or falls (−1) with a float, and through which equation. */
  private readonly slopes = new Map<FloatVariable, { slope: number; through?: Pending }>();
  /** The floats that pass a slope on to the terms of their sum. */
  private readonly carriers = new Set<FloatVariable>();
  /** The next to go on a grid is the last. */
  private readonly griddable: FloatVariable[];
  private systemWork = 0;

  constructor(
    private readonly builder: Builder,
    floats: readonly FloatDeclaration[],
    private readonly watchers: ReadonlyMap<FloatVariable, readonly Pending[]>,
    goal: Goal | undefined,
    private readonly step: number | undefined,
  ) {
    for (const each of floats)
      this.declarations.set(each.variable, [...(this.declarations.get(each.variable) ?? []), each]);
    if (goal) this.followSlope(...goal);
    const rank = (float: FloatVariable): number =>
      4 * Number(float === goal?.[0] || this.open(float).some(({ result }) => result === float)) +
      Number(isCompilerName(float.name)) +
      2 * Number(this.isOneSided(float));
    this.griddable = Array.from(this.declarations.keys(), (float) => ({ float, rank: rank(float) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ float }) => float)
      .reverse();
  }

  /** Gives some floats their reals, and returns them. `touched` are those whose constraints have changed. */
  settle(touched: Iterable<FloatVariable>, pending: readonly Pending[]): FloatVariable[] {
    const settled = [...touched].filter(
      (float) => !float.real && this.at(float, () => this.ontoBound(float) || this.byCases(float)),
    );
    if (settled.length > 0) return settled;
    const solved = this.bySystem(pending);
    if (solved.length > 0) return solved;
    while (this.griddable.at(-1)?.real) this.griddable.pop();
    const float = this.griddable.pop();
    if (float) float.real = this.at(float, () => this.grid(float));
    return float ? [float] : [];
  }

  /** A bound on the cheap side of a sum of pushed floats could have needed them elsewhere. */
  checkPushes(): void {
    for (const [float, { slope }] of this.slopes) {
      if (!float.real || !this.carriers.has(float)) continue;
      const { near, error } = estimateOf(this.builder, float.real);
      const end = numeratorRange(this.builder, near)[slope > 0 ? 0 : 1] / near.denominator;
      const bound = this.boundsOf(float)[slope > 0 ? 0 : 1];
      if (slope * (bound - end) > error + 1e-12 * Math.abs(end))
        this.builder.approximations.add(`the floats that make up ${float.name} are kept at their best bounds`);
    }
  }

  private followSlope(float: FloatVariable, slope: number, through?: Pending): void {
    this.slopes.set(float, { slope, through });
    const [equation, ...others] = this.open(float).filter((each) => each !== through);
    if (
      others.length > 0 ||
      equation?.comparison?.relation !== "eq" ||
      equation.control !== undefined ||
      !this.isInterval(float)
    )
      return;
    const factors = factorsOf(equation.comparison);
    const own = factors.get(float);
    for (const [other, factor] of own ? factors : []) {
      if (other === float || other.real || this.slopes.has(other) || factor === 0) continue;
      this.carriers.add(float);
      this.followSlope(other, -slope * Math.sign(factor / (own ?? 1)), equation);
    }
  }

  /** A float that only inequalities hold takes the tightest bound on its cheap side. */
  private ontoBound(float: FloatVariable): boolean {
    const { builder } = this;
    if (!this.isOneSided(float) || this.bounding(float).some(({ unknown }) => unknown.size > 1)) return false;
    const known = this.slopes.get(float)?.slope;
    const limits = (slope: number): Pending[] =>
      this.bounding(float).filter(
        ({ comparison }) => comparison && slope * (factorsOf(comparison).get(float) ?? 0) < 0,
      );
    const slope = known ?? (limits(1).length > 0 ? 1 : -1);
    const declared = this.boundsOf(float)[slope > 0 ? 0 : 1];
    const bounds = limits(slope).map(
      (each) => ((each.done = true), solvedFor(builder, each.comparison as FloatComparison, float)),
    );
    if (Number.isFinite(declared) && (known || bounds.length > 0)) bounds.push(constantReal(declared));
    if (bounds.length === 0) return false;
    float.real = bounds.length === 1 ? bounds[0] : extremum(builder, slope > 0 ? "max" : "min", bounds);
    if (!known)
      builder.approximations.add(`the float ${float.name} is kept at its ${slope > 0 ? "least" : "greatest"} value`);
    return true;
  }

  /** A float that equations define under conditions takes one of their values, or a point of a grid if none may apply. */
  private byCases(float: FloatVariable): boolean {
    const { builder } = this;
    const equations = this.open(float).filter(
      ({ comparison, control }) =>
        comparison?.relation === "eq" && control !== undefined && factorsOf(comparison).get(float),
    );
    const ready = equations.filter(({ unknown }) => unknown.size === 1);
    const isForced =
      ready.length > 0 &&
      mustHoldOne(
        builder.constraints,
        (variable) => builder.domainOf(variable),
        ready.map(({ control }) => control as number),
      );
    if (
      ready.length === 0 ||
      (!isForced && (ready.length < equations.length || this.open(float).some(({ result }) => result === float)))
    )
      return false;
    const values = ready.map(({ comparison }) => solvedFor(builder, comparison as FloatComparison, float));
    if (!isForced) values.push(this.grid(float));
    float.real = entryAt(builder, builder.variable(`case of ${float.name}`, range(1, values.length), false), values);
    return true;
  }

  private bySystem(pending: readonly Pending[]): FloatVariable[] {
    if (this.systemWork > SYSTEM_WORK) return [];
    const equations = pending.filter(
      ({ done, comparison, control }) => !done && comparison?.relation === "eq" && control === undefined,
    );
    this.systemWork +=
      pending.length + equations.length ** 2 * new Set(equations.flatMap(({ unknown }) => [...unknown])).size;
    if (equations.length < 2 || this.systemWork > SYSTEM_WORK) return [];
    const one: FloatVariable = { kind: "floatVariable", name: "1", real: constantReal(1) };
    const rows = equations.flatMap(({ comparison }) =>
      comparison ? [factorsOf(comparison).set(one, -comparison.bound)] : [],
    );
    const solutions = [...solveSystem(rows, (float) => !float.real)];
    for (const [float, terms] of solutions) {
      float.real = this.at(float, () =>
        sum(
          this.builder,
          [...terms.values()],
          Array.from(terms.keys(), ({ real }) => real as Real),
        ),
      );
    }
    return solutions.map(([float]) => float);
  }

  private grid(float: FloatVariable): Real {
    const { builder } = this;
    const [low, high] = this.boundsOf(float);
    const width = high - low;
    const usual = Math.min(COARSEST_STEP, powerOfTen(Math.floor(Math.log10(width / USUAL_STEPS))));
    const step =
      this.step ??
      (Number.isFinite(width)
        ? Math.min(1, Math.max(usual, powerOfTen(Math.ceil(Math.log10(width / MOST_STEPS)))))
        : COARSEST_STEP);
    const [numerator, denominator] = (
      fractionOf(step) ?? builder.fail(`the step ${step} of a grid must be a short decimal or fraction`)
    ).map(Number);
    const ends = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)].map((end) =>
      Number.isSafeInteger(end) ? end : end * Infinity,
    );
    builder.approximations.add(`the float ${float.name} is continuous, and is searched on a grid of step ${step}`);
    if (ends[0] > ends[1]) return constantReal(low);
    return {
      ...integerReal(
        builder.variable(`${float.name} in steps of ${step}`, range(ends[0], ends[1]), false),
        denominator,
      ),
      coefficients: [numerator],
    };
  }

  private open(float: FloatVariable): Pending[] {
    return (this.watchers.get(float) ?? []).filter(({ done }) => !done);
  }

  /** Its constraints, but for the one through which it reaches the objective. */
  private bounding(float: FloatVariable): Pending[] {
    return this.open(float).filter((each) => each !== this.slopes.get(float)?.through);
  }

  private isOneSided(float: FloatVariable): boolean {
    return (
      this.isInterval(float) &&
      this.bounding(float).every(({ comparison, control }) => comparison?.relation === "le" && control === undefined)
    );
  }

  private isInterval(float: FloatVariable): boolean {
    return (this.declarations.get(float) ?? []).every(({ ranges }) => !ranges || ranges.length === 1);
  }

  private boundsOf(float: FloatVariable): Range {
    const hulls = (this.declarations.get(float) ?? []).flatMap(({ ranges }) => (ranges?.length ? [ranges.flat()] : []));
    return [Math.max(...hulls.map((ends) => Math.min(...ends))), Math.min(...hulls.map((ends) => Math.max(...ends)))];
  }

  /** Puts what `work` adds down to the float's declaration. */
  private at<T>(float: FloatVariable, work: () => T): T {
    this.builder.origin = this.declarations.get(float)?.[0].origin ?? this.builder.origin;
    return work();
  }
}

/** The nearest double, which `**` need not give. */
function powerOfTen(exponent: number): number {
  return Number(`1e${Math.max(exponent, -15)}`);
}

function factorsOf({ factors, floats }: FloatComparison): Map<FloatVariable, number> {
  return floats.reduce(
    (all, float, at) => all.set(float, (all.get(float) ?? 0) + factors[at]),
    new Map<FloatVariable, number>(),
  );
}

/** The value of the float at which the two sides are equal. */
function solvedFor(builder: Builder, comparison: FloatComparison, float: FloatVariable): Real {
  const factors = factorsOf(comparison);
  const others = [...factors].filter(([other]) => other !== float);
  const reals = [constantReal(comparison.bound), ...others.map(([{ real }]) => real as Real)];
  return sum(builder, [1, ...others.map(([, factor]) => -factor)], reals, factors.get(float));
}
