import { contains, valuesOf } from "../../model/domain.js";
import { constantForm, sumOfForms } from "../../qubo/form.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { requireSum } from "../sums/ranges.js";
import { FALSE, TRUE, type Condition, type Conditions } from "./conditions.js";
import { OVER, scaledBy } from "./direction.js";
import type { Gates } from "./gates.js";
import type { PairConflicts } from "./pair-conflicts.js";
import { mapped, type PairTable } from "./pair-table.js";

const ONE = constantForm(1);

/** Penalties that keep a condition from holding. */
export class Nogoods {
  private readonly forbidden = new Set<Condition>([FALSE]);

  constructor(
    private readonly builder: FormulationBuilder,
    private readonly conditions: Conditions,
    private readonly gates: Gates,
    private readonly pairs: PairConflicts,
  ) {}

  /** The conditions must not all hold. */
  forbid(...together: Condition[]): void {
    const pending = [this.conditions.all(together)];
    for (const whole of pending) {
      const condition = this.withTablesJoined(whole);
      if (this.forbidden.has(condition)) continue;
      this.forbidden.add(condition);
      for (const alternative of this.charge(condition)) pending.push(alternative);
    }
  }

  /** Returns the conditions that remain to be forbidden, if it is a disjunction. */
  private charge(condition: Condition): readonly Condition[] {
    const { builder, conditions, gates } = this;
    const statement = condition === TRUE ? undefined : conditions.statementOf(condition);
    if (!statement || statement.kind === "member" || statement.kind === "bit")
      builder.forbidPairs("excluded values", [[gates.witness(condition), ONE]]);
    else if (statement.kind === "atLeast") {
      const { quantity, least } = statement;
      const allowed = condition > 0 ? [-Infinity, least - 1] : [least, Infinity];
      const form = quantity.estimate(scaledBy(condition, OVER));
      requireSum(builder, form, [quantity.low, quantity.high], allowed, { isCuttable: true });
    } else if (statement.kind === "cases") {
      const table = conditions.tableOf(condition);
      if (!table) return statement.cases(condition > 0);
      this.pairs.forbid(table);
    } else if (condition < 0) return statement.parts.map((part) => -part);
    else this.chargeAll(statement.parts);
    return [];
  }

  /** Two parts cost their product. More need Σ parts ≤ n − 1. */
  private chargeAll(parts: readonly Condition[]): void {
    const { builder, gates } = this;
    if (parts.length === 2)
      return builder.forbidPairs("conflict", [[gates.evidence(parts[0]), gates.evidence(parts[1])]]);
    const sum = sumOfForms(parts.map((part) => gates.estimate(part, OVER)));
    requireSum(builder, sum, [0, parts.length], [0, parts.length - 1], { isCuttable: true });
  }

  /** The parts of a conjunction that concern the same two roots become one table. */
  private withTablesJoined(condition: Condition): Condition {
    const { conditions } = this;
    const parts = conditions.partsOf(condition);
    if (parts.length < 2) return condition;
    const tables = new Map<string, { table: PairTable; sole?: Condition }>();
    let others = parts.filter((part) => {
      const table = conditions.tableOf(part);
      if (!table) return true;
      const key = `${table.x.index} ${table.y.index}`;
      const held = tables.get(key)?.table;
      tables.set(
        key,
        held ? { table: mapped(table, (truth, cell) => truth * held.cells[cell]) } : { table, sole: part },
      );
      return false;
    });
    const joined = Array.from(tables.values(), ({ table, sole }) => {
      others = others.filter((part) => {
        const test = conditions.membershipOf(part);
        if (test?.root !== table.x && test?.root !== table.y) return true;
        const [values, width] = [valuesOf(test.root.domain), valuesOf(table.y.domain).length];
        const rankAt = (cell: number): number => (test.root === table.x ? Math.floor(cell / width) : cell % width);
        table = mapped(table, (truth, cell) => (contains(test.set, values[rankAt(cell)]) ? truth : 0));
        sole = undefined;
        return false;
      });
      return sole ?? conditions.ofPair(table);
    });
    return joined.length > 0 ? conditions.all([...others, ...joined]) : condition;
  }
}
