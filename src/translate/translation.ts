import type { Support } from "../analysis/supports.js";
import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Dependency, EncodingName, Model, Sum } from "../model/model.js";
import { Binary } from "../qubo/encodings/binary.js";
import { isCategorical } from "../qubo/encodings/encoding.js";
import { OneHot } from "../qubo/encodings/one-hot.js";
import { difference, pairsAmong, type Form } from "../qubo/form.js";
import type { QuboVariable, VariableInfo } from "../qubo/variable.js";
import { cached, sumOf } from "../support/collections.js";
import type { FormulationBuilder } from "./formulation-builder.js";
import { Conditions, type Condition, type Quantity } from "./logic/conditions.js";
import { EXACT, OVER, UNDER, type Direction } from "./logic/direction.js";
import { Gates } from "./logic/gates.js";
import { Nogoods } from "./logic/nogoods.js";
import { PairConflicts } from "./logic/pair-conflicts.js";
import type { PairTable } from "./logic/pair-table.js";
import { Quantities, type QuantityTerm } from "./logic/quantities.js";
import { Tabulator } from "./logic/tabulator.js";
import { MAX_ONE_HOT_COLUMN } from "./plan/encodings.js";
import { MAX_SUMMED_BITS } from "./plan/needs.js";
import type { Plan } from "./plan/plan.js";
import { PARTIAL_SUMS } from "./recipe.js";
import { band, requireSum } from "./sums/ranges.js";

/** Each variable of a sum that would have more bits than this stands in it as a binary copy. */
const MAX_SUM_BITS = 2048;

/** A wide table repeats its columns' indicators for every row, so it takes views only of roots up to this size. */
const MAX_VIEWED_ROOT = 32;

/** The quantity that a definition gives, whether or not that is in its target's domain. */
export type Meaning = (translation: Translation, definition: Dependency) => Quantity;

/** What forms and operators write with: the model's variables as quantities, and the logic over them. */
export class Translation {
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
    readonly builder: FormulationBuilder,
    private readonly interpret: Meaning,
  ) {
    this.conditions = new Conditions(builder);
    this.gates = new Gates(builder, this.conditions);
    this.pairs = new PairConflicts(builder);
    this.nogoods = new Nogoods(builder, this.conditions, this.gates, this.pairs);
    this.quantities = new Quantities(this.conditions, this.gates);
    for (const definition of plan.inlined) this.definitionOf[definition.target] = definition;
    this.tabulator = new Tabulator(model, this.definitionOf, builder.variables);
  }

  domainOf(variable: number): Domain {
    return this.model.variables[variable].domain;
  }

  unionOf(variables: readonly number[]): Domain {
    return domains.fromRanges(variables.flatMap((variable) => domains.rangesOf(this.domainOf(variable))));
  }

  /** If it has bits, or is a view of another's. */
  placed(variable: number): QuboVariable | undefined {
    return this.builder.variables[variable];
  }

  /** The sources, if each has indicators. */
  rootsOf({ sources }: Support): QuboVariable[] | undefined {
    const roots = sources?.map((source) => this.builder.variables[source]);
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
    return cached(this.known, variable, () => this.makeQuantity(variable));
  }

  test(variable: number, set: Domain): Condition {
    return this.quantity(variable).test(set);
  }

  /** The condition for each of its values, through a copy if its own tests would need slack. */
  casesOf(variable: number): (value: number) => Condition {
    const own = this.quantity(variable);
    const isTestable = own.step || domains.sizeOf(this.domainOf(variable)) <= 2;
    const quantity = isTestable ? own : this.quantities.ofVariable(this.indicated(variable));
    return (value) => quantity.test([value, value]);
  }

  termsOf({ coefficients, variables }: Sum): QuantityTerm[] {
    const isLong = sumOf(variables.map((variable) => this.summedBits(variable))) > MAX_SUM_BITS;
    return variables.map((variable, term) => [
      coefficients[term],
      isLong ? this.compact(variable, this.quantity(variable)) : this.quantity(variable),
    ]);
  }

  /** Helper bits that it takes, now or later, are put down to the definition. */
  meaningOf(definition: Dependency): Quantity {
    const at = <T>(work: () => T): T => this.builder.at(definition.constraint.origin, work);
    return cached(this.meanings, definition, () => {
      const { low, high, step, estimate, test } = at(() => this.interpret(this, definition));
      return {
        low,
        high,
        step,
        estimate: (direction) => at(() => estimate(direction)),
        test: (set) => at(() => test(set)),
      };
    });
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

  /** The variable, or a copy of it if it is a view whose indicators, spread over a large root, would be long. */
  column(variable: QuboVariable): QuboVariable {
    const { view, encoding, domain } = variable;
    const size = domains.sizeOf(domain);
    if (view.kind === "affine" || encoding.bits <= Math.max(MAX_VIEWED_ROOT, 2 * size)) return variable;
    return this.copyByValue(variable, domain, size > 2 ? "one-hot" : "domain-wall");
  }

  /** A binary copy over the variable's range, unless it is binary itself. */
  binary(variable: number): QuboVariable {
    const [placed, domain] = [this.placed(variable), this.domainOf(variable)];
    if (placed?.encoding instanceof Binary) return placed;
    return this.copy(variable, [domains.lowest(domain), domains.highest(domain)], "binary");
  }

  placeRoot(info: VariableInfo, name: EncodingName): QuboVariable {
    const { builder } = this;
    const root = builder.placeRoot(info, name);
    const { encoding, domain, low, high } = root;
    if (encoding instanceof OneHot && encoding.bits <= MAX_SUMMED_BITS && !builder.isOversized) {
      for (let bit = 0; bit < encoding.bits; bit++) builder.owners.set(encoding.firstBit + bit, root);
    }
    if (encoding instanceof Binary && domains.sizeOf(domain) <= (high - low) / domains.strideOf(domain)) {
      builder.defer({ file: "", predicate: `domain of ${info.name}` }, () =>
        requireSum(builder, root.value(), [low, high], domain),
      );
    }
    return root;
  }

  auxiliary(name: string, domain: Domain, encoding: EncodingName): QuboVariable {
    const { builder } = this;
    const root = this.placeRoot({ index: builder.variables.length, name, domain, origin: builder.origin }, encoding);
    builder.recordRoot(root);
    return root;
  }

  /** quantity in allowed, as one band. If `isCuttable`, a recipe may shorten its slack. */
  require(quantity: Quantity, allowed: Domain, options?: { readonly isCuttable?: boolean }): void {
    const reach = [quantity.low, quantity.high];
    const own = domains.intersect(allowed, reach);
    if (domains.sameDomain(own, reach)) return;
    requireSum(this.builder, quantity.estimate(directionToBound(own, reach)), reach, own, options);
  }

  /** result = quantity, where the result takes the values of `domain`: value by value if no test needs slack. */
  equate(result: Quantity, domain: Domain, quantity: Quantity): void {
    if (!result.step || !quantity.step || domains.sizeOf(domain) > MAX_ONE_HOT_COLUMN) {
      return this.require(this.quantities.difference(result, quantity), [0, 0]);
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
    const isLong = this.summedBits(variable) > (this.builder.isOversized ? MAX_SUMMED_BITS / 4 : MAX_SUMMED_BITS);
    return isLong ? this.compact(variable, quantity) : quantity;
  }

  /** The bits that a root, or an affine view of one, brings into a sum. */
  private summedBits(variable: number): number {
    const placed = this.placed(variable);
    return placed?.view.kind === "affine" ? placed.encoding.bits : 0;
  }

  /** With the value of a binary copy, if that is much shorter. */
  private compact(variable: number, quantity: Quantity): Quantity {
    const placed = this.placed(variable);
    if (!placed || this.summedBits(variable) <= 2 * Math.log2(placed.high - placed.low + 1) + 2) return quantity;
    return { ...quantity, estimate: () => this.copyByValue(placed, [placed.low, placed.high], "binary").value() };
  }

  private copy(variable: number, domain: Domain, encoding: EncodingName): QuboVariable {
    return cached(this.copies, `${encoding} ${variable}`, () => {
      const copy = this.auxiliary(`copy of ${this.model.variables[variable].name}`, domain, encoding);
      const tie = (): void => this.equate(this.quantities.ofVariable(copy), domain, this.quantity(variable));
      this.builder.defer(this.builder.origin, tie);
      return copy;
    });
  }

  /** A copy that is tied by (original − copy)², which is counted without listing the bits. */
  private copyByValue(original: QuboVariable, domain: Domain, encoding: EncodingName): QuboVariable {
    return cached(this.copies, `${encoding} value ${original.index}`, () => {
      const copy = this.auxiliary(`copy of ${original.name}`, domain, encoding);
      const { builder } = this;
      const bits = original.valueBits + copy.valueBits;
      const gap = (): Form => difference(original.value(), copy.value());
      if (bits > MAX_SUMMED_BITS && builder.recipe.takesIfTooLarge(PARTIAL_SUMS)) band(builder, gap(), 0, 0);
      else builder.charge("equation", { couplers: () => pairsAmong(bits), expand: (terms) => terms.square(gap()) });
      return copy;
    });
  }
}

/** A bound from above alone needs only an estimate that is never too low, and the reverse. */
function directionToBound(allowed: Domain, [low, high]: Domain): Direction {
  if (allowed.length === 2 && allowed[0] === low) return OVER;
  return allowed.length === 2 && allowed[1] === high ? UNDER : EXACT;
}
