import { contains, rankOf, type Domain } from "../model/domain.js";

/** A function of one variable, the root. A variable that is such a function shares its root's bits. */
export type View =
  | { readonly kind: "affine"; readonly scale: number; readonly offset: number }
  /** 1 on `set`, a subset of the root's domain, and 0 off it. */
  | { readonly kind: "member"; readonly set: Domain }
  /** results[k] at the root's k-th value. */
  | { readonly kind: "mapped"; readonly results: readonly number[] };

export const IDENTITY: View = { kind: "affine", scale: 1, offset: 0 };

export function viewAt(view: View, rootDomain: Domain, rootValue: number): number {
  switch (view.kind) {
    case "affine":
      return view.scale * rootValue + view.offset;
    case "member":
      return contains(view.set, rootValue) ? 1 : 0;
    case "mapped":
      return view.results[rankOf(rootDomain, rootValue)];
  }
}
