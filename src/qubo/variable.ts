import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Origin } from "../model/model.js";
import { isCategorical, type Categorical, type Encoding } from "./encodings/encoding.js";
import { combine, floorOf, oneMinus, type Form } from "./form.js";
import type { Layout } from "./layout.js";
import { IDENTITY, viewAt, type View } from "./view.js";

export interface VariableInfo {
  /** Its position among the QUBO's variables: the model's come first, then auxiliary ones. */
  readonly index: number;
  readonly name: string;
  readonly domain: Domain;
  /** The constraint that an auxiliary variable serves. */
  readonly origin?: Origin;
}

/** An integer of the QUBO: either a root, which has bits of its own, or a view of a root. */
export class QuboVariable implements VariableInfo {
  readonly index: number;
  readonly name: string;
  readonly domain: Domain;
  readonly origin: Origin | undefined;
  readonly root: QuboVariable;
  private knownResults: readonly number[] | undefined;
  private knownIndicators: readonly Form[] | undefined;
  private preimages: Map<number, number[]> | undefined;

  constructor(
    info: VariableInfo,
    readonly encoding: Encoding,
    readonly view: View = IDENTITY,
    root?: QuboVariable,
  ) {
    this.index = info.index;
    this.name = info.name;
    this.domain = info.domain;
    this.origin = info.origin;
    this.root = root ?? this;
  }

  get low(): number {
    return domains.lowest(this.domain);
  }

  get high(): number {
    return domains.highest(this.domain);
  }

  get isRoot(): boolean {
    return this.root === this;
  }

  get categorical(): Categorical {
    if (!isCategorical(this.encoding)) throw new Error(`${this.name} is binary, so it has no indicators`);
    return this.encoding;
  }

  get layout(): Layout {
    const { view, root } = this;
    if (this.isRoot) return this.encoding.layout;
    if (view.kind === "affine") return { kind: "affine", source: root.index, scale: view.scale, offset: view.offset };
    return { kind: "mapped", source: root.index, domain: root.domain, values: this.results() };
  }

  /** The most bits in `value()`. */
  get valueBits(): number {
    return this.view.kind === "member" ? this.value().bits.length : this.encoding.bits;
  }

  /** The most bits in the indicator of one value. */
  get indicatorBits(): number {
    const { indicatorBits, bits } = this.categorical;
    if (this.view.kind === "affine") return indicatorBits;
    const most = [...this.rootValuesByResult().values()].reduce((size, values) => Math.max(size, values.length), 0);
    return Math.min(bits, most * indicatorBits);
  }

  /** [x = v] for each of its values. */
  get indicators(): readonly Form[] {
    return (this.knownIndicators ??= domains.valuesOf(this.domain).map((value) => this.equals(value)));
  }

  at(rootValue: number): number {
    return viewAt(this.view, this.root.domain, rootValue);
  }

  /** Its value at each value of the root. */
  results(): readonly number[] {
    if (this.view.kind === "mapped") return this.view.results;
    return (this.knownResults ??= domains.valuesOf(this.root.domain).map((value) => this.at(value)));
  }

  /** The root's values at which this variable is in `set`. */
  preimage(set: Domain): Domain {
    const { view, root } = this;
    if (view.kind === "affine")
      return domains.intersect(domains.affinePreimage(set, view.scale, view.offset), root.domain);
    if (view.kind === "member") {
      const on = domains.contains(set, 1) ? view.set : domains.EMPTY;
      return domains.contains(set, 0) ? domains.union(on, domains.subtract(root.domain, view.set)) : on;
    }
    const byResult = this.rootValuesByResult();
    const wanted = domains.isFixed(set) ? [set[0]] : [...byResult.keys()].filter((key) => domains.contains(set, key));
    return domains.fromValues(wanted.flatMap((result) => byResult.get(result) ?? []));
  }

  value(): Form {
    const { view } = this;
    if (view.kind === "affine") return combine([[view.scale, this.encoding.value()]], view.offset);
    if (view.kind === "mapped") return this.categorical.tabulate(view.results);
    const others = domains.subtract(this.root.domain, view.set);
    if (domains.sizeOf(view.set) <= domains.sizeOf(others)) return this.categorical.indicator(view.set);
    return oneMinus(this.categorical.indicator(others));
  }

  /** `set` may reach beyond the domain. */
  indicator(set: Domain): Form {
    return this.categorical.indicator(this.isRoot ? domains.intersect(set, this.domain) : this.preimage(set));
  }

  equals(value: number): Form {
    return this.indicator([value, value]);
  }

  /** 1 outside `set` and 0 in it. Negative on no bit vector, unless the encoding is signed. */
  misses(set: Domain): Form {
    const direct = oneMinus(this.indicator(set));
    return floorOf(direct) >= 0 ? direct : this.indicator(domains.complement(set));
  }

  private rootValuesByResult(): Map<number, number[]> {
    if (this.preimages) return this.preimages;
    const preimages = new Map<number, number[]>();
    const results = this.results();
    domains.valuesOf(this.root.domain).forEach((value, rank) => {
      const values = preimages.get(results[rank]);
      if (values) values.push(value);
      else preimages.set(results[rank], [value]);
    });
    return (this.preimages = preimages);
  }
}
