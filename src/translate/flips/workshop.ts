import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { EncodingName, Model, Sum, Dependency } from "../../model/model.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import { OneHot } from "../../qubo/encodings/one-hot.js";
import type { QuboVariable, VariableInfo } from "../../qubo/variable.js";
import { MAX_ONE_HOT_COLUMN } from "../choose-encoding.js";
import { Conditions, type Condition, type Quantity } from "./conditions.js";
import { EXACT, OVER, UNDER } from "./direction.js";
import { Gates } from "./gates.js";
import type { Ledger } from "./ledger.js";
import { Nogoods } from "./nogoods.js";
import { PairConflicts } from "./pair-conflicts.js";
import type { PairTable } from "./pair-table.js";
import type { Plan } from "./plan.js";
import { Quantities, type QuantityTerm } from "./quantities.js";
import { requireSum } from "./ranges.js";
import type { Support } from "../../analysis/supports.js";
import { Tabulator } from "./tabulator.js";

/** A variable with more bits than this stands in sums as a binary copy, and its bits get no `owners`. */
const MAX_SUMMED_BITS = 256;
/** So does each variable of a sum that would have more bits than this. */
const MAX_SUM_BITS = 2048;

/** The quantity that a definition gives, whether or not that is in its target's domain. */
export type Meaning = (workshop: Workshop, definition: Dependency) => Quantity;

/** The tools of one translation, and the model's variables as quantities. */
export class Workshop {
  readonly conditions: Conditions;
  readonly gates: Gates;
  readonly pairs: PairConflicts;
  readonly nogoods: Nogoods;
  readonly quantities: Quantities;
  readonly tabulator: Tabulator;
  readonly definitionOf: (Dependency | undefined)[] = [];
  private readonly meanings = new Map<Dependency, Quantity>();
  private readonly known = new Map<number, Quantity>();
  private readonly copies = new Map<string, QuboVariable>();

  constructor(
    readonly model: Model,
    readonly plan: Plan,
    readonly ledger: Ledger,
    private readonly interpret: Meaning,
  ) {
    this.conditions = new Conditions(ledger);
    this.gates = new Gates(ledger, this.conditions);
    this.pairs = new PairConflicts(ledger);
    this.nogoods = new Nogoods(ledger, this.conditions, this.gates, this.pairs);
    this.quantities = new Quantities(this.conditions, this.gates);
    for (const definition of plan.inlined) this.definitionOf[definition.target] = definition;
    this.tabulator = new Tabulator(model, this.definitionOf, ledger.builder.variables);
  }

  domainOf(variable: number): Domain {
    return this.model.variables[variable].domain;
  }

  /** If it has bits, or is a view of another's. */
  placed(variable: number): QuboVariable | undefined {
    return this.ledger.builder.variables[variable];
  }

  /** The sources, if each has indicators. */
  rootsOf({ sources }: Support): QuboVariable[] | undefined {
    const roots = sources?.map((source) => this.ledger.builder.variables[source]);
    return roots?.every(({ encoding }) => isCategorical(encoding)) ? roots : undefined;
  }

  /** Its values, if it is to be tabulated over two sources. */
  tableOf(variable: number): PairTable | undefined {
    const definition = this.definitionOf[variable];
    const roots =
      definition && this.plan.tabulated.has(definition.constraint) && this.rootsOf(this.plan.supports[variable]);
    return roots
      ? this.pairs.masked({ x: roots[0], y: roots[1], cells: this.tabulator.valuesOf(variable, roots) })
      : undefined;
  }

  quantity(variable: number): Quantity {
    const quantity = this.known.get(variable) ?? this.makeQuantity(variable);
    this.known.set(variable, quantity);
    return quantity;
  }

  test(variable: number, set: Domain): Condition {
    return this.quantity(variable).test(set);
  }

  termsOf({ coefficients, variables }: Sum): QuantityTerm[] {
    const bits = variables.reduce(
      (sum, variable) => sum + (this.isAffine(variable) ? (this.placed(variable)?.encoding.bits ?? 0) : 0),
      0,
    );
    return variables.map((variable, term) => [
      coefficients[term],
      bits > MAX_SUM_BITS ? this.compact(variable) : this.quantity(variable),
    ]);
  }

  /** Helper bits that it takes, now or later, are put down to the definition. */
  meaningOf(definition: Dependency): Quantity {
    const at = <T>(work: () => T): T => this.ledger.at(definition.constraint.origin, work);
    let meaning = this.meanings.get(definition);
    if (!meaning) {
      const { low, high, step, estimate, test } = at(() => this.interpret(this, definition));
      meaning = {
        low,
        high,
        step,
        estimate: (direction) => at(() => estimate(direction)),
        test: (set) => at(() => test(set)),
      };
      this.meanings.set(definition, meaning);
    }
    return meaning;
  }

  /** The variable with indicators, copied if it has none. */
  indicated(variable: number): QuboVariable {
    const placed = this.placed(variable);
    if (placed && isCategorical(placed.encoding)) return placed;
    const size = domains.sizeOf(this.domainOf(variable));
    return this.copy(
      variable,
      this.domainOf(variable),
      size === 2 || size > MAX_ONE_HOT_COLUMN ? "domain-wall" : "one-hot",
    );
  }

  /** A binary copy over the variable's range, unless it is binary itself. */
  binary(variable: number): QuboVariable {
    const [placed, domain] = [this.placed(variable), this.domainOf(variable)];
    if (placed?.encoding.name === "binary") return placed;
    return this.copy(variable, [domains.lowest(domain), domains.highest(domain)], "binary");
  }

  placeRoot(info: VariableInfo, name: EncodingName): QuboVariable {
    const { ledger } = this;
    const root = ledger.builder.placeRoot(info, name);
    const { encoding, domain, low, high } = root;
    if (encoding instanceof OneHot && encoding.bits <= MAX_SUMMED_BITS && !ledger.isVast) {
      for (let bit = 0; bit < encoding.bits; bit++) ledger.owners.set(encoding.firstBit + bit, root);
    }
    if (encoding.name === "binary" && domains.sizeOf(domain) <= (high - low) / domains.strideOf(domain)) {
      ledger.defer({ file: "", predicate: `domain of ${info.name}` }, () =>
        requireSum(ledger, root.value(), [low, high], domain),
      );
    }
    return root;
  }

  auxiliary(name: string, domain: Domain, encoding: EncodingName): QuboVariable {
    const { builder, origin } = this.ledger;
    return this.placeRoot({ index: builder.variables.length, name, domain, origin }, encoding);
  }

  /** quantity in allowed, as one band. */
  require(quantity: Quantity, allowed: Domain, isCuttable: boolean = false): void {
    const reach = [quantity.low, quantity.high];
    const own = domains.intersect(allowed, reach);
    if (domains.sameDomain(own, reach)) return;
    const direction = own.length !== 2 ? EXACT : own[0] === reach[0] ? OVER : own[1] === reach[1] ? UNDER : EXACT;
    requireSum(this.ledger, quantity.estimate(direction), reach, own, { isCuttable });
  }

  /** result = quantity, where the result takes the values of `domain`: value by value if no test needs slack. */
  equate(result: Quantity, domain: Domain, quantity: Quantity): void {
    if (!result.step || !quantity.step || domains.sizeOf(domain) > MAX_ONE_HOT_COLUMN) {
      return this.require(
        this.quantities.sum([
          [1, result],
          [-1, quantity],
        ]),
        [0, 0],
      );
    }
    this.nogoods.forbid(quantity.test(domains.complement(domain)));
    if (domains.isFixed(domain)) return;
    for (const value of domains.valuesOf(domain))
      this.nogoods.forbid(quantity.test([value, value]), -result.test([value, value]));
  }

  private makeQuantity(variable: number): Quantity {
    const { quantities } = this;
    const [placed, definition] = [this.placed(variable), this.definitionOf[variable]];
    if (!placed && definition) return quantities.within(this.meaningOf(definition), this.domainOf(variable));
    if (!placed) throw new Error("a variable has neither bits nor a definition");
    const quantity = quantities.ofVariable(placed);
    const isLong = this.isAffine(variable) && placed.encoding.bits > (this.ledger.isVast ? 64 : MAX_SUMMED_BITS);
    return isLong ? this.compact(variable, quantity) : quantity;
  }

  private isAffine(variable: number): boolean {
    return this.placed(variable)?.view.kind === "affine";
  }

  /** With the value of a binary copy, if that is much shorter. */
  private compact(variable: number, quantity: Quantity = this.quantity(variable)): Quantity {
    const placed = this.placed(variable);
    return placed && this.isAffine(variable)
      ? { ...quantity, estimate: () => this.ledger.builder.compact(placed).value() }
      : quantity;
  }

  private copy(variable: number, domain: Domain, encoding: EncodingName): QuboVariable {
    const key = `${encoding} ${variable}`;
    const held = this.copies.get(key);
    if (held) return held;
    const copy = this.auxiliary(`copy of ${this.model.variables[variable].name}`, domain, encoding);
    this.copies.set(key, copy);
    this.ledger.defer(this.ledger.origin, () =>
      this.equate(this.quantities.ofVariable(copy), domain, this.quantity(variable)),
    );
    return copy;
  }
}
