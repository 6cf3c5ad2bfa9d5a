import type { ConstraintItem } from "../../flatzinc/syntax.js";
import type { Origin } from "../model.js";
import { firstOperand, labelOf } from "./annotations.js";
import type { Builder } from "./builder.js";
import { apply, type Application } from "./builtins.js";
import { impose, reify } from "./formulas.js";
import { FreeFloats, type Goal, type Pending } from "./free-floats.js";
import { varFloat, varFloats } from "./parameters.js";
import { sourceOf } from "./paths.js";
import { liesIn } from "./real-arithmetic.js";
import type { Scope } from "./scope.js";
import { isKind, type FloatDeclaration, type FloatVariable } from "./values.js";

/** A constraint on floats, some of which are not yet expressed by integers. */
interface Waiting extends Pending {
  readonly application: Application;
  readonly origin: Origin;
  readonly defines: number | undefined;
  readonly unknown: Set<FloatVariable>;
}

/** Lowers constraints as they come, but for those on floats: they go last, each after those that define its inputs. */
export class Constraints {
  private readonly waiting: Waiting[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly scope: Scope,
  ) {}

  add({ name, operands, annotations, place: { file, line, column } }: ConstraintItem): void {
    const { builder, scope } = this;
    const label = labelOf(annotations);
    const flat =
      label === undefined ? { file, line, column, predicate: name } : { file, line, column, predicate: name, label };
    const source = sourceOf(annotations);
    const origin = source ? { ...flat, ...source.place } : flat;
    builder.origin = origin;
    const application = apply(
      builder,
      name,
      operands.map((operand) => scope.resolve(operand)),
    );
    const defined = scope.resolveHint(firstOperand(annotations, "defines_var"));
    const defines =
      defined !== undefined && (isKind(defined, "int") || isKind(defined, "bool")) ? defined.variable : undefined;
    const unknown = unknownFloats(application);
    if (!unknown) return this.lower(application, defines);
    const { builtin, control } = application;
    this.waiting.push({
      application,
      origin,
      defines,
      unknown,
      done: false,
      comparison: builtin.comparison?.(application.operands, builder),
      control: control === undefined || builder.fixedValue(control) === 1 ? undefined : control,
      result: defined !== undefined && isKind(defined, "floatVariable") ? defined : undefined,
    });
  }

  private lower({ builtin, operands, control, half }: Application, defines: number | undefined): void {
    const formula = builtin.lower(operands, this.builder);
    if (control === undefined) impose(this.builder, formula, defines);
    else reify(this.builder, formula, control, half, defines);
  }

  /** Expresses every float by integers. `step` is that of any grid. */
  finish(floats: readonly FloatDeclaration[], goal: Goal | undefined, step: number | undefined): void {
    const { builder } = this;
    const watchers = new Map<FloatVariable, Waiting[]>(floats.map(({ variable }) => [variable, []]));
    for (const waiting of this.waiting) for (const float of waiting.unknown) watchers.get(float)!.push(waiting);
    const ready = this.waiting.filter(({ unknown }) => unknown.size === 1);
    const touched = new Set(watchers.keys());
    const release = (defined: FloatVariable): void => {
      for (const watcher of watchers.get(defined)!) {
        watcher.unknown.delete(defined);
        if (watcher.unknown.size > 1) continue;
        ready.push(watcher);
        for (const float of watcher.unknown) touched.add(float);
      }
    };
    let free: FreeFloats | undefined;
    for (;;) {
      for (const waiting of ready) {
        const defined = waiting.done ? undefined : this.advance(waiting);
        if (defined) release(defined);
      }
      ready.length = 0;
      if (!free && floats.every(({ variable }) => variable.real)) break;
      const changed = [...touched];
      touched.clear();
      const settled = (free ??= new FreeFloats(builder, floats, watchers, goal, step)).settle(changed, this.waiting);
      settled.forEach(release);
      if (settled.length === 0) break;
    }
    free?.checkPushes();
    for (const { variable, ranges, origin } of floats) {
      builder.origin = origin;
      if (ranges) impose(builder, liesIn(builder, variable.real!, ranges));
    }
  }

  /** Lowers a constraint with at most one unknown float if it can, and returns the float that it defined. */
  private advance(waiting: Waiting): FloatVariable | undefined {
    const { builder } = this;
    const { builtin, operands } = waiting.application;
    const [float] = waiting.unknown;
    builder.origin = waiting.origin;
    if (float) {
      waiting.done = waiting.control === undefined && builtin.solve?.(operands, builder) === true;
      return waiting.done ? float : undefined;
    }
    this.lower(waiting.application, waiting.defines);
    waiting.done = true;
    return undefined;
  }
}

function unknownFloats({ builtin, operands }: Application): Set<FloatVariable> | undefined {
  const isFloat = (parameter: unknown): boolean => parameter === varFloat || parameter === varFloats;
  if (!builtin.parameters.some(isFloat)) return undefined;
  const floats = operands.filter((_, at) => isFloat(builtin.parameters[at])).flat() as FloatVariable[];
  const unknown = new Set(floats.filter((float) => !float.real));
  return unknown.size > 0 ? unknown : undefined;
}
