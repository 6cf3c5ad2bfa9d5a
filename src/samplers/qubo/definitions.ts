import { OBJECTIVE, type FactoredQubo } from "./factored-qubo.js";
import { columnsOf, sparseRows, transposed, type SparseRows } from "../../support/sparse-rows.js";
import { ONE_HOT } from "./variables.js";

/** The rest of an ancilla that stays where it is while its definition holds. */
export const ANYWHERE = -1;

/** Which penalties tie each ancilla to the decisions, so that it can follow them. */
export interface Definitions {
  /** By penalty: the variable that it defines, or −1. */
  readonly defines: Int32Array;
  /** Row v lists the penalties that define variable v. */
  readonly penaltiesOf: SparseRows;
  /** By variable: 0 if nothing defines it, and otherwise more than that of the variables that do. */
  readonly depth: Int32Array;
  /** By variable: whether it takes the least value that its definition allows, 0, the greatest, 1, or `ANYWHERE`. The walk may correct it. */
  readonly rest: Int8Array;
  /** By sum: whether it is a side of a product that defines something. */
  readonly isReleasing: Uint8Array;
}

/** Where several penalties could define an ancilla, the earlier kind does. */
enum Kind {
  Gate,
  Equation,
  Inequality,
  Conflict,
}

/** From the decisions outwards: a penalty in which one variable is not yet known can define that one. */
export function findDefinitions(qubo: FactoredQubo, variableOf: Int32Array): Definitions {
  const { isDecision } = qubo.variables;
  const count = qubo.penalties.source.length;
  const scopes = scopesOf(qubo, variableOf);
  const users = transposed(scopes, isDecision.length, 0, count);
  const defines = new Int32Array(count).fill(-1);
  const depth = new Int32Array(isDecision.length);
  const isKnown = isDecision.slice();
  const unknowns = new Int32Array(count);
  const ready: number[][] = [[], [], [], []];
  const heads = ready.map(() => 0);
  for (let penalty = OBJECTIVE + 1; penalty < count; penalty++) {
    for (const variable of columnsOf(scopes, penalty)) unknowns[penalty] += 1 - isKnown[variable];
    if (unknowns[penalty] === 1) ready[kindOf(qubo, penalty)].push(penalty);
  }
  const nextKind = (): number => ready.findIndex((queue, kind) => heads[kind] < queue.length);
  for (let kind = nextKind(); kind >= 0; kind = nextKind()) {
    const variable = columnsOf(scopes, ready[kind][heads[kind]++]).find((each) => !isKnown[each]);
    if (variable === undefined) continue;
    isKnown[variable] = 1;
    for (const penalty of columnsOf(users, variable)) {
      if (--unknowns[penalty] === 1) ready[kindOf(qubo, penalty)].push(penalty);
      if (unknowns[penalty] > 0 || kindOf(qubo, penalty) !== kind) continue;
      defines[penalty] = variable;
      depth[variable] ||= 1;
      for (const input of columnsOf(scopes, penalty))
        if (input !== variable) depth[variable] = Math.max(depth[variable], depth[input] + 1);
    }
  }
  for (let penalty = OBJECTIVE + 1; penalty < count; penalty++)
    if (continuesGate(qubo, penalty)) defines[penalty] = defines[penalty - 1];
  const penaltiesOf = sparseRows(depth.length, (add) =>
    defines.forEach((variable, penalty) => variable >= 0 && add(variable, penalty, 0)),
  );
  const { left, right, penalty } = qubo.products;
  const isReleasing = new Uint8Array(qubo.constants.length);
  penalty.forEach((owner, product) => {
    if (defines[owner] >= 0) isReleasing[left[product]] = isReleasing[right[product]] = 1;
  });
  return { defines, penaltiesOf, depth, rest: restValues(qubo, variableOf, defines), isReleasing };
}

function kindOf({ penalties, squares }: FactoredQubo, penalty: number): Kind {
  const square = penalties.firstSquare[penalty];
  if (penalties.isGate[penalty]) return Kind.Gate;
  if (square === penalties.firstSquare[penalty + 1]) return Kind.Conflict;
  return squares.low[square] === squares.high[square] ? Kind.Equation : Kind.Inequality;
}

/** Whether the penalty is a further term of the gate before it. */
function continuesGate({ penalties: { isGate, source } }: FactoredQubo, penalty: number): boolean {
  return isGate[penalty] === 1 && source[penalty] === source[penalty - 1];
}

/** Row p lists the variables of penalty p. The first term of a gate stands for all of them, and the objective has none. */
function scopesOf(qubo: FactoredQubo, variableOf: Int32Array): SparseRows {
  const { penalties, products, sums } = qubo;
  const { firstSquare, firstProduct, source } = penalties;
  return sparseRows(source.length, (add) => {
    const lastUser = new Int32Array(qubo.variables.encoding.length);
    let user = OBJECTIVE;
    const addSum = (sum: number): void => {
      for (let at = sums.start[sum]; at < sums.start[sum + 1]; at++) {
        const variable = variableOf[sums.columns[at]];
        if (lastUser[variable] !== user) add(user, variable, 0);
        lastUser[variable] = user;
      }
    };
    for (let penalty = OBJECTIVE + 1; penalty < source.length; penalty++) {
      if (!continuesGate(qubo, penalty)) user = penalty;
      for (let square = firstSquare[penalty]; square < firstSquare[penalty + 1]; square++) addSum(square);
      for (let product = firstProduct[penalty]; product < firstProduct[penalty + 1]; product++) {
        addSum(products.left[product]);
        addSum(products.right[product]);
      }
    }
  });
}

/**
 * A gate from above is forced only to 1, and so rests at 0. One from below rests at 1. Each penalty has a vote: an
 * ancilla goes against the way that its definition pushes it, and with the way that its uses do.
 */
function restValues(qubo: FactoredQubo, variableOf: Int32Array, defines: Int32Array): Int8Array {
  const { sums, squares, products, variables, cost } = qubo;
  const votes = new Int32Array(variables.encoding.length);
  /** `side` is 1 if the sum is held down, and −1 if it is held up. */
  const note = (penalty: number, sum: number, side: number): void => {
    for (let at = sums.start[sum]; at < sums.start[sum + 1]; at++) {
      const variable = variableOf[sums.columns[at]];
      votes[variable] += (variable === defines[penalty] ? side : -side) * Math.sign(sums.values[at]);
    }
  };
  squares.penalty.forEach((penalty, square) => {
    const [least, most] = reachOf(qubo, variableOf, square);
    note(
      penalty,
      square,
      Math.sign(Math.max(most - squares.high[square], 0) - Math.max(squares.low[square] - least, 0)),
    );
  });
  products.penalty.forEach((penalty, product) => {
    note(penalty, products.left[product], Math.sign(products.scale[product]));
    note(penalty, products.right[product], Math.sign(products.scale[product]));
  });
  cost.linear.forEach((price, bit) => price !== 0 && (votes[variableOf[bit]] -= Math.sign(price)));
  const rest = Int8Array.from(votes, (each) => Number(each > 0));
  // An equation wants no extreme.
  squares.low.forEach((low, square) => {
    if (low === squares.high[square]) for (const bit of columnsOf(sums, square)) rest[variableOf[bit]] = ANYWHERE;
  });
  return rest;
}

/** Bounds on a sum over the valid encodings. */
function reachOf({ sums, constants, variables }: FactoredQubo, variableOf: Int32Array, sum: number): [number, number] {
  const reach: [number, number] = [constants[sum], constants[sum]];
  for (let at = sums.start[sum]; at < sums.start[sum + 1];) {
    const variable = variableOf[sums.columns[at]];
    const encoding = variables.encoding[variable];
    let [low, high, share] = [0, 0, 0];
    for (; at < sums.start[sum + 1] && variableOf[sums.columns[at]] === variable; at++) {
      share = encoding === ONE_HOT ? sums.values[at] : share + sums.values[at];
      low = Math.min(low, share);
      high = Math.max(high, share);
    }
    reach[0] += low;
    reach[1] += high;
  }
  return reach;
}
