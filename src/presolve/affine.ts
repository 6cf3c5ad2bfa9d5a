import { fromRanges, fromValues, rangesOf, shift, sizeOf, valuesOf, type Domain } from "../model/domain.js";
import { describeOrigin, type Origin } from "../model/model.js";
import { QuboError } from "../support/errors.js";

/** scale·source + offset */
export interface View {
  readonly source: number;
  readonly scale: number;
  readonly offset: number;
}

/** The most values that are listed one by one to scale a domain. */
const LISTED_VALUES = 1 << 14;

/** Passes a safe integer through, and refuses any other. Without an origin, the objective is to blame. */
export function exactly(value: number, origin: Origin | undefined): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value + 0;
  throw new QuboError(
    `${origin ? describeOrigin(origin) : "the objective"} can reach numbers beyond 2^53, where arithmetic is no ` +
      "longer exact. Use smaller coefficients or tighter domains.",
    origin,
  );
}

/** { scale·v + offset | v in domain }. For a large domain, the gaps that scaling opens are filled. */
export function image(domain: Domain, scale: number, offset: number): Domain {
  if (scale === 1 || scale === -1) return shift(domain, offset, scale);
  if (sizeOf(domain) <= LISTED_VALUES) return fromValues(valuesOf(domain).map((value) => scale * value + offset));
  const ends = domain.map((end) => scale * end + offset + 0);
  return scale > 0 ? ends : ends.reverse();
}

/** { v | scale·v + offset in domain } */
export function preimage(domain: Domain, scale: number, offset: number, origin: Origin | undefined): Domain {
  if (scale === 1 && offset === 0) return domain;
  const moved = domain.map(
    (end) => Math.sign(scale) * (Number.isFinite(end) ? exactly(end - offset, origin) : end) + 0,
  );
  if (scale < 0) moved.reverse();
  const step = Math.abs(scale);
  if (step === 1) return moved;
  return fromRanges(rangesOf(moved).map(([low, high]) => [Math.ceil(low / step), Math.floor(high / step)]));
}
