import { complement, contains, fromValues, shift, sizeOf, union, valuesOf } from "../../model/domain.js";
import type { Arithmetic, Relation } from "../../model/model.js";
import { exactly } from "../affine.js";
import {
  absoluteRange,
  dividendRange,
  factorRange,
  magnitude,
  productRange,
  quotientRange,
  remainderRange,
} from "../intervals.js";
import { equation } from "../sums.js";
import type { Variables } from "../variables.js";
import type { Posted, Workspace } from "../workspace.js";
import { table } from "./table.js";

/** Up to this many combinations of operands, each is tried. */
const TRIED_COMBINATIONS = 256;
/** The most rows that a power may turn into. */
export const POWER_ROWS = 1 << 20;

/** NaN where undefined. `abs` ignores y. */
export const OPERATIONS: Record<Arithmetic["operator"], (x: number, y: number) => number> = {
  times: (x, y) => x * y,
  div: (x, y) => Math.trunc(x / y),
  mod: (x, y) => x % y,
  abs: (x) => Math.abs(x),
  pow: power,
};

/** A negative exponent gives 1 div x^−y. Repeated multiplication is exact, which `**` need not be. */
function power(x: number, y: number): number {
  if (x === 0) return y < 0 ? NaN : Number(y === 0);
  if (Math.abs(x) === 1) return y % 2 === 0 ? 1 : x;
  let product = Number(y >= 0);
  for (let factors = 0; factors < y && Math.abs(product) <= Number.MAX_SAFE_INTEGER; factors++) product *= x;
  return product;
}

export function simplifyArithmetic(posted: Posted<Arithmetic>, work: Workspace): Relation | undefined {
  const store = work.variables;
  const variables = posted.variables.map((variable) => store.representative(variable));
  const { kind, operator, origin } = posted;
  const result = store.representative(posted.result);
  const constraint = { kind, operator, variables, result, origin };
  const [x, y = x] = variables;
  if (operator === "div" || operator === "mod") store.narrow(y, complement([0, 0]));
  if (operator === "pow" && store.valueOf(y) === 2) {
    return simplifyArithmetic({ ...constraint, operator: "times", variables: [x, x] }, work);
  }
  const line = asLinear(constraint, store);
  if (line) return line;
  tightenBounds(constraint, store);

  const combinations = sizeOf(store.domainOf(x)) * (x === y ? 1 : sizeOf(store.domainOf(y)));
  if (combinations > (operator === "pow" ? POWER_ROWS : TRIED_COMBINATIONS)) return constraint;
  const rows = possibleRows(constraint, store);
  const scope = [x, y, result];
  const open = new Set(scope.filter((each) => store.valueOf(each) === undefined).map((each) => store.rootOf(each)));
  if (operator === "pow" || open.size <= 1) return table(scope, rows, false);
  scope.forEach((variable, column) => store.narrow(variable, fromValues(rows.filter((_, at) => at % 3 === column))));
  return constraint;
}

function asLinear({ operator, variables: [x, y], result }: Arithmetic, store: Variables): Relation | undefined {
  if (operator === "abs") {
    const [low, high] = store.boundsOf(x);
    return low >= 0 || high <= 0 ? equation(result, x, low >= 0 ? 1 : -1) : undefined;
  }
  const [left, right] = [store.valueOf(x), store.valueOf(y)];
  if (operator === "times" && left !== undefined) return equation(result, y, left);
  if (right === undefined) return undefined;
  if (operator === "times" || (operator === "div" && Math.abs(right) === 1)) return equation(result, x, right);
  if (operator === "mod" && Math.abs(right) === 1) return equation(result, x, 0);
  if (operator === "pow" && (right === 0 || right === 1)) return equation(result, x, right, 1 - right);
  return undefined;
}

function tightenBounds({ operator, variables: [x, y = x], result }: Arithmetic, store: Variables): void {
  const [left, right] = [store.boundsOf(x), store.boundsOf(y)];
  const limitRoot = (degree: number): void => {
    // One more than the root, against rounding.
    const root = Math.floor(magnitude(store.boundsOf(result)) ** (1 / degree)) + 1;
    store.tighten(x, [-root, root]);
  };
  switch (operator) {
    case "abs":
      store.tighten(result, absoluteRange(left));
      return store.narrow(x, union(store.domainOf(result), shift(store.domainOf(result), 0, -1)));
    case "mod":
      return store.tighten(result, remainderRange(left, right));
    case "div":
      store.tighten(result, quotientRange(left, right));
      return store.tighten(x, dividendRange(store.boundsOf(result), right));
    case "pow":
      if (right[0] >= 1) limitRoot(right[0]);
      if (absoluteRange(left)[0] < 2) return;
      return store.tighten(y, [-Infinity, Math.ceil(Math.log2(magnitude(store.boundsOf(result)) + 1))]);
    case "times":
      if (x === y) {
        store.tighten(result, productRange(absoluteRange(left), absoluteRange(left)));
        return limitRoot(2);
      }
      store.tighten(result, productRange(left, right));
      for (const [factor, other] of [
        [x, y],
        [y, x],
      ]) {
        if (contains(store.domainOf(other), 0) && contains(store.domainOf(result), 0)) continue;
        store.narrow(other, complement([0, 0]));
        store.tighten(factor, factorRange(store.boundsOf(result), store.boundsOf(other)));
      }
  }
}

/** Rows of (x, y, result) within the domains. */
function possibleRows(
  { operator, variables: [x, y = x], result, origin }: Posted<Arithmetic>,
  store: Variables,
): Float64Array {
  const [rights, results] = [valuesOf(store.domainOf(y)), store.domainOf(result)];
  const cells: number[] = [];
  for (const left of valuesOf(store.domainOf(x))) {
    for (const right of x === y ? [left] : rights) {
      const value = OPERATIONS[operator](left, right);
      if (!Number.isNaN(value) && contains(results, value)) cells.push(left, right, exactly(value, origin));
    }
  }
  return Float64Array.from(cells);
}
