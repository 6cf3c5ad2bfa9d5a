import { affineAt } from "../../../model/affine.js";
import { nearest } from "../../../model/domain.js";
import type { Affine } from "../../../model/model.js";
import { inputsOfBound, type Bound } from "../structure/bounds.js";
import { followingVariables } from "../structure/followers.js";
import type { Following } from "../structure/ordering.js";
import { passes } from "../../../analysis/requirements.js";
import type { Structure } from "../structure/structure.js";
import type { Neighbourhood, Store, Walk } from "./neighbourhood.js";

/** Guards a bound with fractional coefficients against rounding the wrong way. */
const TOLERANCE = 1e-9;

export function findFollowers(structure: Structure): Neighbourhood[] {
  return followingVariables(structure).map((following) => new Follower(following));
}

/** A variable that stays within those of its bounds that are in force: at one end, or else as near as it was. */
class Follower implements Neighbourhood {
  readonly variables: readonly number[];
  readonly inputs: readonly number[];
  readonly kept = [];
  readonly isDerived = true;
  private readonly variable: number;
  private readonly bounds: readonly Bound[];
  private readonly pull: number;

  constructor({ variable, bounds, pull }: Following) {
    this.variables = [(this.variable = variable)];
    this.inputs = [...new Set(bounds.flatMap(inputsOfBound))];
    this.bounds = bounds;
    this.pull = pull;
  }

  follow(state: Store): void {
    const { values } = state;
    const { bounds, variable, pull } = this;
    const domain = state.domainOf(variable);
    let value = pull === 0 ? values[variable] : pull < 0 ? domain[0] : domain[domain.length - 1];
    for (let k = 0; k < bounds.length; k++) {
      const bound = bounds[k];
      if (isWaived(bound, values)) continue;
      const rest = affineAt(bound.rest, values);
      if (value < rest + bound.from) value = Math.ceil(rest + bound.from - TOLERANCE);
      else if (value > rest + bound.to) value = Math.floor(rest + bound.to + TOLERANCE);
    }
    state.work += 2 * bounds.length;
    value = nearest(domain, value) + 0;
    if (value !== values[variable]) state.assign(variable, value);
  }

  /** Relaxes a bound that is in the way. If none is, the variable moves by itself, or a bound is made to move it. */
  push(walk: Walk, _: number, wanted: number): boolean {
    const { bounds, variable } = this;
    const { state } = walk;
    const { values } = state;
    const first = walk.below(bounds.length);
    state.work += bounds.length;
    for (let step = 0; step < bounds.length; step++) {
      const bound = bounds[(first + step) % bounds.length];
      const excess = isWaived(bound, values) ? 0 : excessOver(bound, wanted, values);
      if (excess === 0) continue;
      const { waivers, rest } = bound;
      const choice = walk.below(waivers.length + Math.min(rest.variables.length, 2));
      if (choice >= waivers.length) return pushTerm(walk, rest, excess);
      const { literal } = waivers[choice];
      return literal !== undefined && walk.push(literal.variable, literal.value);
    }
    if (this.pull === 0) {
      state.assign(variable, wanted);
      state.wake(variable);
      return true;
    }
    const { waivers, rest } = bounds[first];
    const literal = waivers.find((waiver) => passes(waiver, values))?.literal;
    return literal ? walk.push(literal.variable, 1 - literal.value) : pushTerm(walk, rest, wanted - values[variable]);
  }
}

function isWaived({ waivers }: Bound, values: Float64Array): boolean {
  for (let k = 0; k < waivers.length; k++) if (passes(waivers[k], values)) return true;
  return false;
}

/** How far a bound would have to move to allow a value. */
function excessOver({ rest, from, to }: Bound, value: number, values: Float64Array): number {
  const offset = value - affineAt(rest, values);
  return offset < from ? offset - from : offset > to ? offset - to : 0;
}

/** Moves a random term of a sum far enough to change the sum by `amount`. */
export function pushTerm(walk: Walk, { coefficients, variables }: Affine, amount: number): boolean {
  if (variables.length === 0) return false;
  const term = walk.below(variables.length);
  const steps = amount / coefficients[term];
  return walk.push(
    variables[term],
    walk.state.values[variables[term]] + (steps > 0 ? Math.ceil(steps) : Math.floor(steps)),
  );
}
