import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";

/** A function of one variable, its root. */
export type View =
  | { readonly kind: "affine"; readonly scale: number; readonly offset: number }
  /** 1 on `set`, a subset of the root's domain, and 0 off it. */
  | { readonly kind: "member"; readonly set: Domain }
  /** results[k] at the root's k-th value. */
  | { readonly kind: "mapped"; readonly results: readonly number[] };

export interface RootedView {
  readonly root: Variable;
  readonly view: View;
}

const IDENTITY: View = { kind: "affine", scale: 1, offset: 0 };

/** An integer of the annealer: a root, or a view of one. A chain of functions of one root is a single view. */
export class Variable {
  readonly low: number;
  readonly high: number;
  readonly root: Variable;
  readonly view: View;

  constructor(
    /** The model's variables come first, and then auxiliary ones. */
    readonly index: number,
    readonly name: string,
    readonly domain: Domain,
    rooted?: RootedView,
  ) {
    this.low = domains.lowest(domain);
    this.high = domains.highest(domain);
    this.root = rooted?.root ?? this;
    this.view = rooted?.view ?? IDENTITY;
  }

  get isRoot(): boolean {
    return this.root === this;
  }

  at(rootValue: number): number {
    const { view } = this;
    switch (view.kind) {
      case "affine":
        return view.scale * rootValue + view.offset;
      case "member":
        return domains.contains(view.set, rootValue) ? 1 : 0;
      case "mapped":
        return view.results[domains.rankOf(this.root.domain, rootValue)];
    }
  }
}

export function indicesOf(variables: readonly Variable[]): Int32Array {
  return Int32Array.from(variables, ({ index }) => index);
}
