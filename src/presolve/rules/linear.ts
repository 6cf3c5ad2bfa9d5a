import {
  BOOLEAN,
  complement,
  contains,
  highest,
  intersect,
  isFixed,
  lowest,
  range,
  sameDomain,
  type Domain,
} from "../../model/domain.js";
import type { Linear, ReifiedLinear, Relation, Sum } from "../../model/model.js";
import { exactly, preimage } from "../affine.js";
import { equation, linear, normalized, reachable, termLow, type Condition } from "../sums.js";
import { Refutation, type Variables } from "../variables.js";
import type { Posted, Workspace } from "../workspace.js";

export function simplifyLinear(constraint: Posted<Linear>, work: Workspace): Relation | undefined {
  const store = work.variables;
  const condition = normalized(constraint, store, constraint.origin);
  const { coefficients, variables } = condition;
  const allowed = undecided(condition, store);
  if (allowed === false) throw new Refutation();
  if (allowed === true) return undefined;
  if (variables.length === 1) return void store.narrow(variables[0], allowed);
  const isSame = coefficients === constraint.coefficients && allowed === constraint.allowed;
  const simplified = isSame ? constraint : linear(coefficients, variables, allowed);
  if (variables.length === 2 && isFixed(allowed) && linkPair(simplified, constraint, work)) return undefined;
  boundTerms(simplified, 1, highest(allowed), store);
  boundTerms(simplified, -1, -lowest(allowed), store);
  return simplified;
}

export function simplifyReifiedLinear(constraint: Posted<ReifiedLinear>, work: Workspace): Relation | undefined {
  const store = work.variables;
  const { half, origin } = constraint;
  const control = store.representative(constraint.control);
  store.narrow(control, BOOLEAN);
  const truth = store.valueOf(control);
  if (truth === 0 && half) return undefined;
  const condition = normalized(constraint, store, origin);
  const { coefficients, variables } = condition;
  if (truth !== undefined) {
    return linear(coefficients, variables, truth ? condition.allowed : complement(condition.allowed));
  }
  const allowed = undecided(condition, store);
  if (allowed === true && half) return undefined;
  if (typeof allowed === "boolean") return void store.fix(control, Number(allowed));

  const simplified: ReifiedLinear = { kind: "reifiedLinear", coefficients, variables, allowed, control, half };
  const { source, scale, offset } = store.viewOf(control);
  if (variables.includes(source)) return void splitOnControl({ ...simplified, origin }, work);
  if (half) return simplified;
  if (scale === -1 && offset === 1) {
    return simplifyReifiedLinear({ ...simplified, allowed: complement(allowed), control: source, origin }, work);
  }
  const [low, high] = store.boundsOf(variables[0]);
  if (variables.length > 1 || high - low > 1) return simplified;
  return contains(allowed, high) ? equation(control, variables[0], 1, -low) : equation(control, variables[0], -1, high);
}

/** The condition's truth if the domains decide it, and otherwise its allowed values within the sum's bounds. */
function undecided(condition: Condition, store: Variables): Domain | boolean {
  const values = reachable(condition, store);
  const accepted = intersect(values, condition.allowed);
  if (accepted.length === 0 || sameDomain(accepted, values)) return accepted.length > 0;
  const { allowed } = condition;
  const isWithin = lowest(allowed) >= lowest(values) && highest(allowed) <= highest(values);
  return isWithin ? allowed : intersect(allowed, range(lowest(values), highest(values)));
}

/** From sign·sum ≤ limit: each term is at most the limit less the least value of the others. */
function boundTerms({ coefficients, variables }: Sum, sign: number, limit: number, store: Variables): void {
  let slack = limit;
  let size = Math.abs(limit);
  let unbounded = 0;
  for (let term = 0; term < variables.length; term++) {
    const low = termLow(sign * coefficients[term], store.domainOf(variables[term]));
    if (low === -Infinity) unbounded++;
    else {
      slack -= low;
      size += Math.abs(low);
    }
  }
  if (unbounded > 1 || !Number.isSafeInteger(size)) return;
  for (let term = 0; term < variables.length; term++) {
    const coefficient = sign * coefficients[term];
    const domain = store.domainOf(variables[term]);
    const low = termLow(coefficient, domain);
    if (unbounded === 1 ? low !== -Infinity : slack + low >= -termLow(-coefficient, domain)) continue;
    const bound = (unbounded === 1 ? slack : slack + low) / coefficient;
    store.tighten(variables[term], coefficient > 0 ? [-Infinity, Math.floor(bound)] : [Math.ceil(bound), Infinity]);
  }
}

/** Turns a·x + b·y = c into a view, if a coefficient is ±1 and no annotation asks for that variable's own bits. */
function linkPair({ coefficients, variables, allowed }: Linear, posted: Posted<Linear>, work: Workspace): boolean {
  const store = work.variables;
  const isAlias = coefficients[0] === 1 && coefficients[1] === -1 && allowed[0] === 0;
  const defined = posted.defines === undefined ? -1 : store.rootOf(posted.defines);
  // A variable that another constraint defines is better as a root: its views then follow it.
  const fitness = (term: number): number =>
    4 * Number(variables[term] === defined) +
    2 * Number(!work.hinted.has(variables[term])) +
    Number(store.entries[variables[term]].introduced);
  const isFit = (term: number): boolean =>
    Math.abs(coefficients[term]) === 1 && (isAlias || !store.entries[variables[term]].encoding);
  const term = isFit(1) && !(isFit(0) && fitness(0) > fitness(1)) ? 1 : 0;
  if (!isFit(term)) return false;
  const sign = coefficients[term];
  const view = { source: variables[1 - term], scale: -sign * coefficients[1 - term], offset: sign * allowed[0] + 0 };
  store.link(variables[term], view, posted.origin);
  return true;
}

/** A control inside its own sum: one implication for each of its values, with that value put in. */
function splitOnControl(constraint: Posted<ReifiedLinear>, work: Workspace): void {
  const { control, half, origin } = constraint;
  const { source, scale, offset } = work.variables.viewOf(control);
  const own = constraint.variables.indexOf(source);
  for (const truth of half ? [1] : [1, 0]) {
    const share = exactly((constraint.coefficients[own] * (truth - offset)) / scale, origin);
    const implication: ReifiedLinear = {
      kind: "reifiedLinear",
      coefficients: constraint.coefficients.toSpliced(own, 1),
      variables: constraint.variables.toSpliced(own, 1),
      allowed: preimage(truth ? constraint.allowed : complement(constraint.allowed), 1, share, origin),
      control: truth ? control : work.variables.viewFor(control, -1, 1, origin),
      half: true,
    };
    work.add(implication, origin);
  }
}
