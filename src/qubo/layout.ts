import { rankOf, sizeOf, valueAtRank, type Domain } from "../model/domain.js";
import type { Assignment } from "../model/model.js";

/** How a variable's value is read from bits. Plain data, stored in compiled files. */
export type Layout =
  /** Bit k of size(domain) is set for the k-th value. */
  | { readonly kind: "one-hot"; readonly firstBit: number; readonly domain: Domain }
  /** The same with bits[k], of which another variable may own some. */
  | { readonly kind: "shared"; readonly bits: readonly number[]; readonly domain: Domain }
  /** Computed by a definition. `otherwise` stands in where that has no result. */
  | { readonly kind: "defined"; readonly otherwise: number }
  /** The first k of size(domain) − 1 bits are set for the k-th value. */
  | { readonly kind: "domain-wall"; readonly firstBit: number; readonly domain: Domain }
  /** base + Σ steps[k]·bit k. A constant has no steps. */
  | { readonly kind: "binary"; readonly firstBit: number; readonly base: number; readonly steps: readonly number[] }
  /** scale·source + offset, where the source has bits of its own. */
  | { readonly kind: "affine"; readonly source: number; readonly scale: number; readonly offset: number }
  /** values[k] where the source, which has bits of its own, takes the k-th value of `domain`. */
  | { readonly kind: "mapped"; readonly source: number; readonly domain: Domain; readonly values: readonly number[] }
  /** The same for two sources: values[j·size(second domain) + k] at their j-th and k-th values. */
  | {
      readonly kind: "paired";
      readonly sources: readonly number[];
      readonly domains: readonly Domain[];
      readonly values: readonly number[];
    };

export interface Decoded {
  /** An invalid encoding reads as a value nearby, so these can start a repair. */
  readonly values: Assignment;
  /** The variables whose bits are no valid encoding. */
  readonly invalid: readonly number[];
}

export function decodeBits(layouts: readonly Layout[], bits: ArrayLike<number>): Decoded {
  const values = new Float64Array(layouts.length);
  const invalid: number[] = [];
  layouts.forEach((layout, variable) => {
    if (layout.kind === "binary") {
      values[variable] = layout.steps.reduce((sum, step, k) => sum + step * bits[layout.firstBit + k], layout.base);
    } else if (layout.kind === "defined") values[variable] = layout.otherwise;
    else if (layout.kind === "one-hot" || layout.kind === "shared" || layout.kind === "domain-wall") {
      const oneHot = layout.kind !== "domain-wall";
      let set = 0;
      let last = -1;
      for (let k = 0, count = sizeOf(layout.domain) - (oneHot ? 0 : 1); k < count; k++) {
        if (!bits[layout.kind === "shared" ? layout.bits[k] : layout.firstBit + k]) continue;
        set++;
        last = k;
      }
      if (set !== (oneHot ? 1 : last + 1)) invalid.push(variable);
      values[variable] = valueAtRank(layout.domain, oneHot ? Math.max(last, 0) : set);
    }
  });
  layouts.forEach((layout, variable) => {
    if (layout.kind === "affine") values[variable] = layout.scale * values[layout.source] + layout.offset;
    if (layout.kind === "mapped") values[variable] = layout.values[rankOf(layout.domain, values[layout.source])];
    if (layout.kind === "paired") {
      const [j, k] = layout.sources.map((source, side) => rankOf(layout.domains[side], values[source]));
      values[variable] = layout.values[j * sizeOf(layout.domains[1]) + k];
    }
  });
  return { values, invalid };
}

/** The bits that decoding reads for it. */
export function bitsOf(layout: Layout): readonly number[] {
  const consecutive = (firstBit: number, length: number): number[] => Array.from({ length }, (_, k) => firstBit + k);
  switch (layout.kind) {
    case "shared":
      return layout.bits;
    case "one-hot":
      return consecutive(layout.firstBit, sizeOf(layout.domain));
    case "domain-wall":
      return consecutive(layout.firstBit, sizeOf(layout.domain) - 1);
    case "binary":
      return consecutive(layout.firstBit, layout.steps.length);
    default:
      return [];
  }
}
