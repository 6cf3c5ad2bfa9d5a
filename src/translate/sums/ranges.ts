import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { boundedSteps } from "../../qubo/encodings/binary.js";
import { combine, consecutive, constantForm, difference, largestWeight, type Form } from "../../qubo/form.js";
import { Band } from "../../qubo/shapes/band.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { PARTIAL_SUMS } from "../recipe.js";
import { digitBase, splitByDigits } from "./digits.js";
import { normalSum, reachOf } from "./normal-sum.js";

/** Slack takes at most this many steps of its greatest size. More would be smoother, and cost more bits. */
const MAX_EQUAL_STEPS = 4;
/** Where slack is cut, coefficients are rounded to about this size. */
const COARSE_SIZE = 64;

/** The bits in one partial sum. */
const BLOCK_BITS = 32;

export interface BandOptions {
  /** What the penalty is called, if not after its shape. */
  readonly name?: string;
  /** It ties a helper bit to a conjunction. */
  readonly isGate?: boolean;
}

/** form in allowed, given that its true value is in the range `reach`. If `isCuttable`, a recipe may shorten its slack. */
export function requireSum(
  builder: FormulationBuilder,
  form: Form,
  reach: Domain,
  allowed: Domain,
  { isCuttable = false }: { readonly isCuttable?: boolean } = {},
): void {
  const normal = normalSum(builder, form, reach, allowed);
  const { sum } = normal;
  if (normal.allowed.length === 0) return builder.charge("contradiction", new Band(constantForm(0), 1, 1));
  if (domains.sameDomain(normal.allowed, normal.reach)) return;
  const [low, high] = [domains.lowest(normal.allowed), domains.highest(normal.allowed)];
  const [least, most] = normal.reach;
  const stride = domains.strideOf(normal.allowed);
  if (stride > 1 && domains.sizeOf(normal.allowed) === (high - low) / stride + 1) {
    const steps = boundedSteps((high - low) / stride).map((step) => step * stride);
    return band(builder, difference(sum, builder.helper("multiple", steps)), low, low);
  }
  if (isCuttable && high - low > 1 && (low === least) !== (high === most)) {
    inequality(builder, sum, low, high, low === least ? 1 : -1);
  } else if (low > least || high < most) band(builder, sum, low, high);
  // A bit for the side folds the part above each hole onto the part below it.
  for (let at = 1; at + 1 < normal.allowed.length; at += 2) {
    const [below, above] = [normal.allowed[at], normal.allowed[at + 1]];
    const width = Math.max(below - low, high - above);
    band(builder, difference(sum, builder.helper("side", [above - below + width])), below - width, below);
  }
}

/** A band that binds only at its top or, if `side` is −1, at its bottom. */
function inequality(builder: FormulationBuilder, sum: Form, low: number, high: number, side: number): void {
  const { recipe } = builder;
  const choice = ["no slack", "short slack"].find((name) => recipe.takesOnTrial(name));
  if (!choice) return band(builder, sum, low, high, { name: "inequality with slack" });
  const unit = Math.ceil(largestWeight(sum) / COARSE_SIZE);
  const coarse = combine([[1, { ...sum, weights: sum.weights.map((weight) => Math.round((side * weight) / unit)) }]]);
  const limit = Math.floor((side > 0 ? high : -low) / unit);
  const longest = Math.min(largestWeight(coarse) - 1, Math.floor((high - low) / unit));
  const room = choice === "no slack" ? 1 : Math.max(1, longest);
  const steps = slackSteps(room, largestWeight(coarse));
  const firstBit = builder.allocate(steps.length);
  builder.charge(
    `inequality with ${choice}`,
    new Band(coarse, limit - room, limit, consecutive(firstBit, steps)),
    firstBit,
    { isCut: true },
  );
}

/** low ≤ sum ≤ high, as one square or digit by digit. */
export function band(
  builder: FormulationBuilder,
  sum: Form,
  low: number,
  high: number,
  { name, isGate }: BandOptions = {},
): void {
  sum = shortened(builder, sum);
  const base = digitBase(sum, low, high, builder.weightBound);
  if (base !== undefined) {
    const residue = difference(sum, builder.integer("slack", low, high));
    return splitByDigits(builder, residue, base);
  }
  const steps = slackSteps(high - low, largestWeight(sum));
  const firstBit = builder.allocate(steps.length);
  const shape = new Band(sum, low, high, consecutive(firstBit, steps));
  builder.charge(name ?? nameOf(shape), shape, firstBit, { isGate });
}

/** If the recipe says so, each block of a long sum is replaced by a binary helper that an equation ties to it. */
function shortened(builder: FormulationBuilder, sum: Form): Form {
  if (sum.bits.length <= BLOCK_BITS || !builder.recipe.takesIfTooLarge(PARTIAL_SUMS)) return sum;
  const blocks: [number, Form][] = [];
  for (let start = 0; start < sum.bits.length; start += BLOCK_BITS) {
    const [bits, weights] = [sum.bits, sum.weights].map((list) => list.slice(start, start + BLOCK_BITS));
    const block = { constant: 0, bits, weights };
    const [low, high] = reachOf(builder, block);
    const isShorter = boundedSteps(high - low).length < bits.length;
    const partial = isShorter ? builder.integer("partial sum", low, high) : block;
    if (isShorter) builder.charge("partial sum", new Band(difference(block, partial), 0, 0));
    blocks.push([1, partial]);
  }
  const shorter = combine(blocks, sum.constant);
  return shorter.bits.length < sum.bits.length ? shortened(builder, shorter) : shorter;
}

function nameOf(shape: Band): string {
  if (shape.slack.bits.length > 0) return "range with slack";
  if (shape.isExactlyOne) return "exactly-one";
  return shape.low === shape.high ? "equation" : "two-valued range";
}

/** A step far above a sum's own coefficients could flip only together with many other bits, so doubling stops here. */
export function stepCap(span: number, coefficient: number): number {
  return Math.max(2, coefficient, Math.ceil(span / MAX_EQUAL_STEPS));
}

/** Steps that, with 0 or 1 more, add up to each of 0..span. */
export function slackSteps(span: number, coefficient: number): number[] {
  return boundedSteps(span, stepCap(span, coefficient)).slice(1);
}
