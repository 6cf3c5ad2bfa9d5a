import { sizeOf, subtract, valuesOf, type Domain } from "../../model/domain.js";
import type { Circuit, Inverse } from "../../model/model.js";
import { AtMostOne } from "../propagators/at-most-one.js";
import { NoSubtour } from "../propagators/circuit.js";
import { Distinct } from "../propagators/distinct.js";
import type { Encoder } from "./encoder.js";

/** Domains that have this many values beyond four for each variable rarely clash, and are not worth literals. */
const SPARE_VALUES = 256;

/** Each value has at most one taker, and exactly one if there are no values to spare. */
export function* encodeAllDifferent(variables: readonly number[], except: Domain, encoder: Encoder): Generator<void> {
  const { engine } = encoder;
  const pairs = variables.reduce((sum, variable) => sum + sizeOf(encoder.domainOf(variable)), 0);
  const isSparse = pairs / variables.length > SPARE_VALUES + 4 * variables.length;
  if (isSparse || !encoder.canChannel(variables) || !encoder.affords(pairs / 2)) {
    return void new Distinct(engine, encoder.sidesOf(variables), except);
  }
  const takers = new Map<number, number[]>();
  for (const variable of variables) {
    for (const value of valuesOf(subtract(encoder.domainOf(variable), except))) {
      if (!takers.has(value)) takers.set(value, []);
      takers.get(value)!.push(encoder.equals(variable, value));
      engine.trail.work += 20;
    }
    yield;
  }
  for (const literals of takers.values()) {
    if (literals.length > 1) new AtMostOne(engine, new Int32Array(literals));
    if (except.length === 0 && takers.size <= variables.length) encoder.clause(literals);
    engine.trail.work += 10 * literals.length;
    yield;
  }
}

/** Returns false if it is over budget, and has only been made all different. */
export function* encodeInverse(
  { variables, base, inverse, inverseBase }: Inverse,
  encoder: Encoder,
): Generator<void, boolean> {
  if (!encoder.canChannel([...variables, ...inverse]) || !encoder.affords(4 * variables.length ** 2)) {
    yield* encodeAllDifferent(variables, [], encoder);
    return false;
  }
  for (const [i, variable] of variables.entries()) {
    inverse.forEach((partner, j) => {
      const [forward, backward] = [encoder.equals(variable, base + j), encoder.equals(partner, inverseBase + i)];
      encoder.clause([forward ^ 1, backward]);
      encoder.clause([forward, backward ^ 1]);
    });
    yield;
  }
  return true;
}

/** Returns false if it is over budget, and has only been made all different. */
export function* encodeCircuit({ variables, base }: Circuit, encoder: Encoder): Generator<void, boolean> {
  const nodes = variables.length;
  yield* encodeAllDifferent(variables, [], encoder);
  if (!encoder.canChannel(variables) || !encoder.affords(nodes ** 2 / 4)) return false;
  const arcs = new Int32Array(nodes * nodes);
  for (const [from, variable] of variables.entries()) {
    for (let to = 0; to < nodes; to++) arcs[from * nodes + to] = encoder.equals(variable, base + to);
    encoder.engine.trail.work += 10 * nodes;
    yield;
  }
  new NoSubtour(encoder.engine, arcs, nodes);
  return true;
}
