import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Linear } from "../../model/model.js";
import type { Quantity } from "../logic/conditions.js";
import type { Translation } from "../translation.js";

/** A linear constraint within the range that its sum can reach. */
export interface Bound {
  readonly sum: Quantity;
  readonly allowed: Domain;
  /** 1 if it only limits the sum from above, −1 if only from below, and otherwise 0. */
  readonly side: number;
}

export function boundOf(linear: Linear, translation: Translation): Bound {
  const sum = translation.quantities.sum(translation.termsOf(linear));
  const allowed = domains.intersect(linear.allowed, [sum.low, sum.high]);
  const side = allowed.length === 2 ? Number(allowed[0] === sum.low) - Number(allowed[1] === sum.high) : 0;
  return { sum, allowed, side };
}
