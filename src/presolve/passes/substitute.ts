import { isFixed, isSubset, shift, sizeOf, type Domain } from "../../model/domain.js";
import { scopeOf, type Linear, type ReifiedLinear } from "../../model/model.js";
import { exactly, preimage } from "../affine.js";
import { linear, overRoots, sumBounds, sumMagnitude, type Expression } from "../sums.js";
import type { Posted, Workspace } from "../workspace.js";

/**
 * Substitutes away variables that an equality defines, and that occur otherwise only in the objective and in at most
 * one more sum. A constraint changes once a pass, so chains of definitions take several.
 */
export function substituteDefinitions(work: Workspace): void {
  const store = work.variables;
  const cost = new Cost(work);
  const uses = store.entries.map((_, variable): number[] | undefined =>
    store.isRoot(variable) && isWideInterval(store.domainOf(variable)) ? [] : undefined,
  );
  work.constraints.forEach((constraint, id) => {
    if (constraint) for (const variable of scopeOf(constraint)) uses[store.rootOf(variable)]?.push(id);
  });
  uses.forEach((ids, variable) => {
    if (!ids?.length || ids.length > 2 || !isCandidate(variable, cost, work)) return;
    const sums = ids.map((id) => work.constraints[id]);
    if (!sums.every((sum) => sum && "allowed" in sum && sum.variables.includes(variable))) return;
    const [first, second] = sums[1]?.defines === variable ? ids.toReversed() : ids;
    if (!substitute(variable, first, second, cost, work) && second !== undefined) {
      substitute(variable, second, first, cost, work);
    }
  });
  cost.store();
}

function isCandidate(variable: number, cost: Cost, work: Workspace): boolean {
  const { introduced, encoding } = work.variables.entries[variable];
  return !encoding && (introduced || work.hinted.has(variable) || cost.sole === variable);
}

function isWideInterval(domain: Domain): boolean {
  return domain.length === 2 && sizeOf(domain) > 2 && Number.isFinite(sizeOf(domain));
}

/** Returns whether the constraint `definer` defines the variable, and substituting it was worthwhile. */
function substitute(variable: number, definer: number, user: number | undefined, cost: Cost, work: Workspace): boolean {
  const store = work.variables;
  const equality = work.constraints[definer] as Posted<Linear | ReifiedLinear>;
  const own = equality.variables.indexOf(variable);
  const sign = equality.coefficients[own];
  if (equality.kind !== "linear" || !isFixed(equality.allowed) || Math.abs(sign) !== 1) return false;
  const definition: Expression = {
    coefficients: equality.coefficients.toSpliced(own, 1).map((coefficient) => -sign * coefficient),
    variables: equality.variables.toSpliced(own, 1),
    constant: sign * equality.allowed[0] + 0,
  };
  const size = sumMagnitude(definition, store) + Math.abs(definition.constant);
  if (!Number.isSafeInteger(2 * size) || !cost.canTake(variable, size)) return false;
  const allowed = shift(store.domainOf(variable), -definition.constant);

  if (user !== undefined) {
    const sum = work.constraints[user] as Posted<Linear | ReifiedLinear>;
    const term = sum.variables.indexOf(variable);
    const factor = sum.coefficients[term];
    // The variable's bits and their couplers go, and the terms of the two sums become coupled. A range that has to
    // be kept would need as many slack bits again, and a test of one variable costs nothing as it is.
    const [inner, outer] = [definition.variables.length, sum.variables.length - 1];
    const isSmaller = outer > 0 && inner * outer <= Math.log2(sizeOf(allowed)) * (inner + outer);
    if (!isSmaller || !isSubset(sumBounds(definition, store), allowed)) return false;
    if (!Number.isSafeInteger(2 * (sumMagnitude(sum, store) + Math.abs(factor) * size))) return false;
    const widened = {
      ...sum,
      coefficients: [...sum.coefficients.toSpliced(term, 1), ...definition.coefficients.map((each) => factor * each)],
      variables: [...sum.variables.toSpliced(term, 1), ...definition.variables],
      allowed: preimage(sum.allowed, 1, factor * definition.constant, sum.origin),
    };
    work.replace(user, widened, sum.defines === variable ? equality.defines : sum.defines);
  }
  work.add(linear(definition.coefficients, definition.variables, allowed), equality.origin);
  work.drop(definer);
  cost.substitute(variable, definition);
  store.steps.push({ ...definition, variable, divisor: 1 });
  work.eliminated.add(variable);
  return true;
}

/** The objective, in a form that takes substitutions in time linear in their size. */
class Cost {
  /** The variable that is the whole objective, if one is. */
  readonly sole: number | undefined;
  private readonly terms = new Map<number, number>();
  private constant = 0;
  /** At least the objective's magnitude. */
  private size = 0;

  constructor(private readonly work: Workspace) {
    if (!work.objective) return;
    const sum = overRoots(work.objective, work.variables, undefined);
    this.constant = work.objective.constant;
    this.add(sum, 1);
    if (sum.variables.length === 1) this.sole = sum.variables[0];
  }

  /** Whether the objective stays exact with a definition of that magnitude put in. */
  canTake(variable: number, size: number): boolean {
    const factor = this.terms.get(variable);
    return !factor || Number.isSafeInteger(this.size + Math.abs(factor) * size);
  }

  substitute(variable: number, definition: Expression): void {
    const factor = this.terms.get(variable);
    this.terms.delete(variable);
    if (factor) this.add(definition, factor);
  }

  store(): void {
    const { work, terms, constant } = this;
    work.objective &&= { ...work.objective, variables: [...terms.keys()], coefficients: [...terms.values()], constant };
  }

  private add(sum: Expression, factor: number): void {
    const { terms } = this;
    sum.variables.forEach((each, term) => terms.set(each, (terms.get(each) ?? 0) + factor * sum.coefficients[term]));
    this.constant = exactly(this.constant + factor * sum.constant, undefined);
    this.size += Math.abs(factor) * sumMagnitude(sum, this.work.variables) + Math.abs(this.constant);
  }
}
