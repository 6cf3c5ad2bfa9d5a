import type { Constraint, Dependency } from "../../model/model.js";
import { operatorOf } from "../operators/operators.js";
import {
  COLUMN,
  COST,
  INDICATORS,
  MAX_SUMMED_GATES,
  MAX_TABULATED_VALUES,
  ORDER,
  TEST,
  VALUE,
  type Needs,
  type Tabulation,
} from "./needs.js";

/** Decides how each defined variable meets what is asked of it: as a view, a table, its operator's meaning, or with bits. */
export class DefinitionPlanner {
  /** As in `Plan`. */
  readonly failingByPairs = new Set<Constraint>();
  readonly tabulated = new Set<Constraint>();
  /** The defined variables that have to become sources. */
  readonly promoted = new Set<number>();

  constructor(private readonly needs: Needs) {}

  /** Call it on each definition after those of its users. */
  plan(definition: Dependency, isFallible: boolean): void {
    const { needs } = this;
    const { target } = definition;
    if (isFallible && !this.failsByPairs(definition)) needs.ask([target], VALUE);
    if (needs.of[target] === 0) return;
    const inputs = [...new Set(definition.inputs)].filter((input) => needs.sizeOf(input) > 1);
    if (!this.planAsView(definition, inputs) && !this.planAsTable(definition)) this.planByOperator(definition, inputs);
  }

  private failsByPairs({ constraint, target }: Dependency): boolean {
    const { sources } = this.needs.supports[target];
    if (sources?.length !== 2 || !this.needs.affordsTable(constraint, { sources })) return false;
    this.needs.askForTable({ sources });
    this.failingByPairs.add(constraint);
    return true;
  }

  /** A function of one source shares its bits, given indicators. */
  private planAsView({ constraint, target }: Dependency, inputs: readonly number[]): boolean {
    const { needs } = this;
    const { sources, isAffine } = needs.supports[target];
    if (sources?.length !== 1) return false;
    if (isAffine) needs.ask(sources, needs.of[target], needs.tests[target]);
    else if (constraint.kind === "reifiedLinear")
      operatorOf(constraint).ask(constraint, inputs, needs.of[target], needs);
    else if (needs.sizeOf(inputs[0]) === 2) return true;
    // Any function of a domain wall is linear in its bits.
    else if (needs.times.has(sources[0]) && !(needs.of[target] & (INDICATORS | COLUMN))) return true;
    else if (needs.sizeOf(sources[0]) <= MAX_TABULATED_VALUES) needs.ask(sources, INDICATORS);
    else return false;
    return true;
  }

  private planAsTable(definition: Dependency): boolean {
    const tabulation = this.tabulationOf(definition);
    if (!tabulation || !this.needs.affordsTable(definition.constraint, tabulation)) return false;
    this.needs.askForTable(tabulation);
    this.tabulated.add(definition.constraint);
    return true;
  }

  /** Undefined unless two sources decide the target, and a table over them would serve its uses. */
  private tabulationOf({ constraint, target }: Dependency): Tabulation | undefined {
    const { needs } = this;
    const need = needs.of[target];
    const { sources, isAffine } = needs.supports[target];
    if (sources?.length !== 2 || need & COLUMN) return undefined;
    if (constraint.kind === "linear" && !(need & (ORDER | TEST | INDICATORS))) return undefined;
    if (need === COST) return this.isQuadratic(constraint) ? undefined : { sources };

    const cells = needs.cellsOf(sources);
    const savesIndicators = (need & INDICATORS) > 0;
    if (needs.sizeOf(target) === 2 || (isAffine && !savesIndicators)) {
      const rows = Math.min(...sources.map((source) => needs.sizeOf(source)));
      return { sources, gates: Math.min(rows * Math.max(needs.tests[target], 1), cells), hasRowGates: true };
    }
    return savesIndicators || cells <= MAX_SUMMED_GATES ? { sources, gates: cells, savesIndicators } : undefined;
  }

  /** A product of two sums can stand in the objective as it is. */
  private isQuadratic(constraint: Constraint): boolean {
    if (constraint.kind !== "arithmetic" || constraint.operator !== "times") return false;
    return constraint.variables.every((input) => this.needs.supports[input].isAffine);
  }

  private planByOperator({ constraint, target }: Dependency, inputs: readonly number[]): void {
    const { needs } = this;
    const need = needs.of[target];
    const operator = operatorOf(constraint);
    const needsIndicators = (need & COLUMN) > 0 || ((need & INDICATORS) > 0 && needs.sizeOf(target) > 2);
    if (needsIndicators || operator.wantsOwnBits?.(constraint, target, needs)) {
      // The indicators of a sole input serve as well as its own would.
      const isSmall = constraint.kind === "table" || needs.sizeOf(inputs[0] ?? target) <= MAX_TABULATED_VALUES;
      if (inputs.length === 1 && isSmall) needs.ask(inputs, need & COLUMN ? COLUMN : INDICATORS);
      else this.promoted.add(target);
    } else if (constraint.kind === "linear" && inputs.length === 1) needs.ask(inputs, need, needs.tests[target]);
    else operator.ask(constraint, inputs, need, needs);
  }
}
