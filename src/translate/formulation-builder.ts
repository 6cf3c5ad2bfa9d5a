import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { describeOrigin, type EncodingName } from "../model/model.js";
import type { Origin } from "../model/origin.js";
import { Binary, boundedSteps } from "../qubo/encodings/binary.js";
import { DomainWall } from "../qubo/encodings/domain-wall.js";
import type { Encoding } from "../qubo/encodings/encoding.js";
import { OneHot } from "../qubo/encodings/one-hot.js";
import { SharedOneHot } from "../qubo/encodings/shared-one-hot.js";
import { consecutive, oneMinus, type Form } from "../qubo/form.js";
import type { Label, Penalty } from "../qubo/formulation.js";
import type { ProductPool } from "../qubo/gadgets/forbidden-rows.js";
import type { Gadget } from "../qubo/gadgets/gadget.js";
import { Band } from "../qubo/shapes/band.js";
import { Conflicts, type Conflict } from "../qubo/shapes/conflicts.js";
import type { Shape } from "../qubo/shapes/shape.js";
import { QuboVariable, type VariableInfo } from "../qubo/variable.js";
import { QuboError } from "../support/errors.js";
import { PARTIAL_SUMS, type Recipe } from "./recipe.js";

/** The most values of a one-hot or domain-wall variable. */
const MAX_UNARY = 2 ** 24;

/** A product is long if it has this many couplers for each of its bits. */
const LONG_PRODUCT = 8;

type PenaltyTraits = Pick<Penalty, "deficits" | "hasTightDeficits" | "isCut" | "isSoft" | "isGate" | "impliedBy">;

export interface BuilderSettings {
  readonly recipe: Recipe;
  /** Sums are split into digits that stay exact under this weight. */
  readonly weightBound: number;
  /** The one-hot bits are so many that forms must do without lists of them. */
  readonly isOversized: boolean;
}

/** Hands out bits, and collects the labelled penalties of a formulation. */
export class FormulationBuilder {
  bits = 0;
  /** The variables with bits and their views. The model's come first, at their own positions. */
  readonly variables: QuboVariable[];
  readonly labels: Label[] = [];
  readonly penalties: Penalty[] = [];
  /** By bit: the one-hot variable that owns it. */
  readonly owners = new Map<number, QuboVariable>();
  /** The gates that tables share. */
  readonly rowGates: ProductPool = new Map();
  readonly recipe: Recipe;
  readonly weightBound: number;
  readonly isOversized: boolean;
  /** The constraint being translated. */
  origin: Origin = { file: "", predicate: "" };
  /** By root: the position of its validity penalty. */
  private readonly validity = new Map<QuboVariable, number>();
  private readonly deferred: { origin: Origin; work: () => void }[] = [];
  private readonly exactlyOnes = new Set<string>();

  constructor(modelVariables: number, { recipe, weightBound, isOversized }: BuilderSettings) {
    this.variables = new Array<QuboVariable>(modelVariables);
    this.recipe = recipe;
    this.weightBound = weightBound;
    this.isOversized = isOversized;
  }

  /** Puts what `work` adds down to another constraint. */
  at<T>(origin: Origin, work: () => T): T {
    const outer = this.origin;
    this.origin = origin;
    const result = work();
    this.origin = outer;
    return result;
  }

  /** Work to be done by `settle`, so that a long chain of definitions needs no deep recursion. */
  defer(origin: Origin, work: () => void): void {
    this.deferred.push({ origin, work });
  }

  settle(): void {
    for (const { origin, work } of this.deferred) this.at(origin, work);
    this.deferred.length = 0;
  }

  /** The first of `count` new bits. The caller labels them. */
  allocate(count: number): number {
    this.bits += count;
    return this.bits - count;
  }

  /** New bits with these weights, labelled as `form`. */
  helper(form: string, steps: readonly number[] = [1], constant: number = 0): Form {
    const firstBit = this.allocate(steps.length);
    if (steps.length > 0) this.labels.push(this.labelOf(form, firstBit, steps.length));
    return consecutive(firstBit, steps, constant);
  }

  /** A helper that takes every value of low..high, in steps of at most `cap`. */
  integer(form: string, low: number, high: number, cap?: number): Form {
    return this.helper(form, boundedSteps(high - low, cap), low);
  }

  /** Gives a variable bits of its own. The caller passes it on to `recordRoot`. */
  placeRoot(info: VariableInfo, name: EncodingName): QuboVariable {
    const size = domains.sizeOf(info.domain);
    if (name !== "binary" && size > MAX_UNARY) {
      const cause = `${info.name} has ${size} values, and a ${name} encoding takes at most ${MAX_UNARY}`;
      throw new QuboError(`${cause}. Tighten its domain, or let it be binary`);
    }
    const encoding = makeEncoding(name, this.bits, info.domain);
    this.allocate(encoding.bits);
    return (this.variables[info.index] = new QuboVariable(info, encoding));
  }

  /** Labels the bits that a root owns, and charges its validity penalty. */
  recordRoot(root: QuboVariable, bits: number = root.encoding.bits): void {
    const { name, origin, encoding, domain } = root;
    const label: Label = origin
      ? this.labelOf(`${name} (${encoding.name})`, encoding.firstBit, bits, origin)
      : { role: "variable", name, form: encoding.name, firstBit: encoding.firstBit, bits };
    if (encoding.couplers === 0) {
      if (bits > 0 || !origin) this.labels.push(label);
      return;
    }
    const isListed = (encoding instanceof OneHot || encoding instanceof SharedOneHot) && !this.isOversized;
    const shape: Shape = isListed
      ? new Band(encoding.indicator(domain), 1, 1)
      : { couplers: () => encoding.couplers, expand: (terms) => encoding.expand(terms) };
    this.noteExactlyOne(shape);
    const array = /^(\w*)\[/.exec(name)?.[1] ?? "";
    this.validity.set(root, this.penalties.length);
    this.record(label, shape, `${encoding.name} ${origin?.predicate ?? array}`);
  }

  /** Adds the braces of a domain wall to its validity penalty. */
  brace(root: QuboVariable): void {
    if (!(root.encoding instanceof DomainWall)) return;
    const braces = root.encoding.braces();
    if (braces.length === 0) return;
    const label = this.labelOf("braces", this.bits, 0, { file: "", predicate: "domain wall", label: root.name });
    this.record(label, new Conflicts(braces), "braces", { impliedBy: this.validity.get(root) });
  }

  /** A penalty of the constraint being translated. It owns the bits from `firstBit` to the last handed out. */
  charge(form: string, shape: Shape, firstBit: number = this.bits, traits: PenaltyTraits = {}): void {
    if (!this.noteExactlyOne(shape)) return;
    // Many constraints may share a gate, so gates are grouped by their form alone.
    const group = traits.isGate ? form : `${this.origin.predicate}: ${form}`;
    this.record(this.labelOf(form, firstBit, this.bits - firstBit), shape, group, traits);
  }

  /** The gadget must have been made with `bits` as its first ancilla. */
  chargeGadget(gadget: Gadget): void {
    const deficits = (gadget.deficits?.() ?? []).flatMap(([{ root }, amount]) => {
      const penalty = this.validity.get(root);
      return penalty === undefined || amount === 0 ? [] : [[penalty, amount] as const];
    });
    const { form, ancillas, hasTightDeficits } = gadget;
    this.charge(form, gadget, this.allocate(ancillas), { deficits, hasTightDeficits });
  }

  forbidPairs(form: string, pairs: readonly Conflict[], traits?: PenaltyTraits): void {
    const kept = pairs.filter((pair) => !isAlwaysZero(pair)).flatMap((pair) => this.separated(pair));
    if (kept.length > 0) this.charge(form, new Conflicts(kept), this.bits, traits);
  }

  /** If the recipe says so, a·b becomes a·(1 − z) + z·b, which has no product of two long forms. */
  private separated([a, b]: Conflict): Conflict[] {
    const isLong = a.bits.length * b.bits.length > LONG_PRODUCT * (a.bits.length + b.bits.length);
    if (!isLong || !this.recipe.takesIfTooLarge(PARTIAL_SUMS)) return [[a, b]];
    const z = this.helper("side of a conflict");
    return [
      [a, oneMinus(z)],
      [z, b],
    ];
  }

  private record(label: Label, shape: Shape, group: string, traits?: PenaltyTraits): void {
    this.penalties.push({ shape, group, ...traits, part: this.labels.length });
    this.labels.push(label);
  }

  /** Returns false if it is an exactly-one line that has been charged before. */
  private noteExactlyOne(shape: Shape): boolean {
    if (!(shape instanceof Band && shape.isExactlyOne)) return true;
    const key = shape.sum.bits.toSorted((a, b) => a - b).join();
    const isNew = !this.exactlyOnes.has(key);
    this.exactlyOnes.add(key);
    return isNew;
  }

  private labelOf(form: string, firstBit: number, bits: number, origin: Origin = this.origin): Label {
    return { role: "constraint", name: describeOrigin(origin), origin, form, firstBit, bits };
  }
}

function makeEncoding(name: EncodingName, firstBit: number, domain: Domain): Encoding {
  if (name === "one-hot") return new OneHot(firstBit, domain);
  if (name === "domain-wall" || domains.sizeOf(domain) <= 2) return new DomainWall(firstBit, domain);
  return new Binary(firstBit, domains.lowest(domain), domains.highest(domain), domains.strideOf(domain));
}

/** A factor of 0, or x·(1 − x), which a channel between two variables becomes once they share the bit. */
function isAlwaysZero([a, b]: Conflict): boolean {
  if ([a, b].some(({ bits, constant }) => bits.length === 0 && constant === 0)) return true;
  const isOneBit = a.bits.length === 1 && b.bits.length === 1 && a.bits[0] === b.bits[0];
  return isOneBit && a.constant + b.constant === 1 && a.weights[0] * b.weights[0] === -1;
}
