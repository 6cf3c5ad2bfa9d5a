import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Constraint, EncodingName, Origin } from "../model/model.js";
import { Binary } from "../qubo/encodings/binary.js";
import { DomainWall } from "../qubo/encodings/domain-wall.js";
import { isCategorical, type Encoding } from "../qubo/encodings/encoding.js";
import { OneHot } from "../qubo/encodings/one-hot.js";
import { Paired } from "../qubo/encodings/paired.js";
import { Expression } from "../qubo/expression.js";
import type { Definition, Penalty } from "../qubo/factored.js";
import type { Formula } from "../qubo/formula.js";
import type { ProductPool } from "../qubo/primitives/forbidden-rows.js";
import { LinearRange } from "../qubo/primitives/linear-range.js";
import type { Primitive } from "../qubo/primitives/primitive.js";
import { QuboVariable, type VariableInfo } from "../qubo/variable.js";
import { QuboError } from "../support/errors.js";
import { numericEncoding } from "./choose-encoding.js";
import type { PairCost } from "./pair-costs.js";
import type { RootedView } from "./views.js";

const MAX_UNARY = 2 ** 24;
/** A table repeats its columns' indicators for every row, so it takes views only of roots up to this size. */
const MAX_SPREAD = 32;

/** Hands out bits, and collects the factors of a QUBO. */
export class Builder {
  bits = 0;
  readonly variables: QuboVariable[];
  readonly penalties: Penalty[] = [];
  readonly definitions: Definition[] = [];
  readonly products: ProductPool = new Map();
  /** The constraint being translated. */
  origin: Origin = { file: "", predicate: "" };
  constraint: Constraint | undefined;
  /** Whether the penalties now being added are implied. */
  following = false;
  private readonly copies = new Map<string, QuboVariable>();

  /** The first `reserved` variables may be placed in any order, before any auxiliary one is made. */
  constructor(
    reserved: number,
    /** The variable that is the whole objective. A search may narrow its domain, so its penalty is never implied. */
    private readonly narrowed: number = -1,
  ) {
    this.variables = new Array<QuboVariable>(reserved);
  }

  placeRoot(info: VariableInfo, name: EncodingName): QuboVariable {
    const size = domains.sizeOf(info.domain);
    if (name !== "binary" && size > MAX_UNARY) {
      const cause = `${info.name} has ${size} values, and a ${name} encoding takes at most ${MAX_UNARY}`;
      throw new QuboError(`${cause}. Tighten its domain, or let it be binary`);
    }
    const encoding = makeEncoding(name, this.bits, info.domain);
    this.bits += encoding.bits;
    return (this.variables[info.index] = new QuboVariable(info, encoding));
  }

  placeView(info: VariableInfo, { root, view }: RootedView): QuboVariable {
    return (this.variables[info.index] = new QuboVariable(info, root.encoding, view, root));
  }

  placePaired(info: VariableInfo, { sources: [x, y], results }: PairCost): void {
    const encoding = new Paired(this.variables[x], this.variables[y], results);
    this.define((this.variables[info.index] = new QuboVariable(info, encoding)), () => encoding.formula());
  }

  /** An auxiliary variable with bits of its own, whose value is `formula`. */
  derive(name: string, domain: Domain, formula: () => Formula, encoding = numericEncoding(domain)): QuboVariable {
    const target = this.placeRoot(this.auxiliary(name, domain), encoding);
    this.define(target, formula);
    return target;
  }

  deriveView(name: string, domain: Domain, view: RootedView): QuboVariable {
    return this.placeView(this.auxiliary(name, domain), view);
  }

  define(target: QuboVariable, formula: () => Formula): void {
    this.definitions.push({ target, formula });
  }

  /** `primitive` must have been made with `bits` as its first ancilla. */
  add(primitive: Primitive): void {
    const { origin, constraint } = this;
    this.penalties.push({ primitive, origin, constraint, firstBit: this.bits, implied: this.following });
    this.bits += primitive.ancillas;
  }

  /** low ≤ sum ≤ high, unless that always holds. */
  range(sum: Expression, low: number, high: number): void {
    const [least, most] = [sum.low, sum.high];
    if (low <= least && most <= high) return;
    const from = Math.min(Math.max(low, least), high);
    this.add(new LinearRange(this.bits, sum, from, Math.max(Math.min(high, most), from)));
  }

  /** Whether a definition with results in `image` is never clamped. */
  neverClamps(target: QuboVariable | undefined, image: Domain): boolean {
    return target !== undefined && target.index !== this.narrowed && domains.isSubset(image, target.domain);
  }

  /** The penalties that `build` adds are implied if `condition` holds: zero while definitions are followed. */
  impliedIf<T>(condition: boolean, build: () => T): T {
    const outer = this.following;
    this.following = outer || condition;
    const built = build();
    this.following = outer;
    return built;
  }

  /** The variable, or a one-hot copy of it if it is binary. */
  categorical(variable: QuboVariable): QuboVariable {
    return isCategorical(variable.encoding) ? variable : this.copy(variable, variable.domain, "one-hot");
  }

  /** The same, but also a copy of a view whose indicators, spread over a large root, would be long. */
  column(variable: QuboVariable): QuboVariable {
    const { view, encoding, domain } = variable;
    const spread = view.kind !== "affine" && encoding.bits > Math.max(MAX_SPREAD, 2 * domains.sizeOf(domain));
    return spread
      ? this.copy(variable, domain, domains.sizeOf(domain) > 2 ? "one-hot" : "domain-wall")
      : this.categorical(variable);
  }

  /** The variable, or a binary copy of it if that has far fewer bits. */
  compact(variable: QuboVariable): QuboVariable {
    const { low, high, valueBits } = variable;
    return valueBits > 2 * Math.log2(high - low + 1) + 2 ? this.copy(variable, [low, high], "binary") : variable;
  }

  private copy(variable: QuboVariable, domain: Domain, encoding: EncodingName): QuboVariable {
    const key = `${encoding} ${variable.index}`;
    let copy = this.copies.get(key);
    if (!copy) {
      const sum = Expression.of(variable);
      const made = (copy = this.derive(`copy of ${variable.name}`, domain, () => ({ kind: "sum", sum }), encoding));
      this.impliedIf(true, () => this.range(sum.plus(-1, made), 0, 0));
      this.copies.set(key, copy);
    }
    return copy;
  }

  private auxiliary(name: string, domain: Domain): VariableInfo {
    return { index: this.variables.length, name, domain, origin: this.origin };
  }
}

function makeEncoding(name: EncodingName, firstBit: number, domain: Domain): Encoding {
  if (name === "one-hot") return new OneHot(firstBit, domain);
  if (name === "domain-wall" || domains.sizeOf(domain) <= 2) return new DomainWall(firstBit, domain);
  return new Binary(firstBit, domains.lowest(domain), domains.highest(domain), domains.strideOf(domain));
}
