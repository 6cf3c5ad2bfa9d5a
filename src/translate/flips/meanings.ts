import type { Dependency } from "../../model/model.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type * as ir from "../../model/model.js";
import { combine } from "../../qubo/form.js";
import { numericEncoding } from "../choose-encoding.js";
import { translateFunction } from "../functions.js";
import { translateTable } from "../tables.js";
import type { Condition, Quantity } from "./conditions.js";
import { maximumOf, sizeOfQuantity, type Maximum } from "./extrema.js";
import { solvedFor } from "../../model/affine.js";
import { productRange } from "../../analysis/images.js";
import { divisionOf, literalsOf, MAX_PLAIN_GATES, productOf, sumOfProducts } from "./products.js";
import type { Workshop } from "./workshop.js";

/** An element is tested value by value while that takes at most this many gates. */
const MAX_ELEMENT_GATES = 2 ** 12;

/** What a definition gives, written in the bits of its inputs. */
export function meaningOf(workshop: Workshop, { constraint, target }: Dependency): Quantity {
  const { quantities } = workshop;
  const table = workshop.tableOf(target);
  const tabulated = table && quantities.ofPair(table, workshop.domainOf(target));
  if (constraint.kind !== "linear") return tabulated ?? resultOf(workshop, constraint, target);
  const solved = solvedFor(constraint, target);
  const sum = quantities.sum(workshop.termsOf(solved), solved.constant);
  return tabulated ? { ...tabulated, estimate: sum.estimate } : sum;
}

/** The result of a constraint other than a sum. An estimate may rely on its being in the target's domain. */
export function resultOf(workshop: Workshop, constraint: ir.Constraint, target: number): Quantity {
  const { quantities } = workshop;
  switch (constraint.kind) {
    case "reifiedLinear":
      return quantities.ofCondition(quantities.sum(workshop.termsOf(constraint)).test(constraint.allowed));
    case "element":
      return elementOf(workshop, constraint);
    case "extremum":
      return quantities.sum([[signOf(constraint), signedMaximum(workshop, constraint)]]);
    case "arithmetic":
      return arithmeticOf(workshop, constraint);
    case "table":
      return columnOf(workshop, constraint, target);
    default:
      throw new Error(`a constraint of kind ${constraint.kind} has no result`);
  }
}

export function signOf({ operator }: ir.Extremum): 1 | -1 {
  return operator === "max" ? 1 : -1;
}

/** The operands, negated for a minimum. */
export function signedOperands(workshop: Workshop, extremum: ir.Extremum): Quantity[] {
  return extremum.variables.map((operand) => workshop.quantities.sum([[signOf(extremum), workshop.quantity(operand)]]));
}

export function signedMaximum(workshop: Workshop, extremum: ir.Extremum): Maximum {
  const signed = (domain: Domain): Domain => domains.shift(domain, 0, signOf(extremum));
  const values = signed(unionOf(workshop, extremum.variables));
  return maximumOf(workshop, signedOperands(workshop, extremum), values, signed(workshop.domainOf(extremum.result)));
}

function unionOf(workshop: Workshop, variables: readonly number[]): Domain {
  return domains.fromRanges(variables.flatMap((variable) => domains.rangesOf(workshop.domainOf(variable))));
}

/** The condition of each value that the variable can take, through a copy if its own tests would need slack. */
export function casesOf(workshop: Workshop, variable: number): (value: number) => Condition {
  const domain = workshop.domainOf(variable);
  const own = workshop.quantity(variable);
  const quantity =
    own.step || domains.sizeOf(domain) <= 2 ? own : workshop.quantities.ofVariable(workshop.indicated(variable));
  return (value) => quantity.test([value, value]);
}

/** Σ [index = p]·entry p */
function elementOf(workshop: Workshop, { index, variables }: ir.Element): Quantity {
  const { conditions, quantities } = workshop;
  const positions = domains.valuesOf(workshop.domainOf(index));
  const entries = positions.map((position) => variables[position - 1]);
  const at = casesOf(workshop, index);
  const cells = entries.reduce((sum, entry) => sum + domains.sizeOf(workshop.domainOf(entry)), 0);
  const isIndicated = cells <= MAX_ELEMENT_GATES && entries.every((entry) => workshop.quantity(entry).step);
  const tests = new Map<string, Condition>();
  const test = (set: Domain): Condition => {
    const list = (truth: boolean): Condition[] =>
      positions.map((position, k) => conditions.all([at(position), (truth ? 1 : -1) * workshop.test(entries[k], set)]));
    const condition = tests.get(`${set}`) ?? conditions.cases(list);
    tests.set(`${set}`, condition);
    return condition;
  };
  const sum = (): Quantity =>
    sumOfProducts(
      workshop,
      positions.map((position, k) => [[[1, at(position)]], literalsOf(workshop, entries[k], cells > MAX_PLAIN_GATES)]),
    );
  return quantities.make(
    unionOf(workshop, entries),
    (direction) => sum().estimate(direction),
    test,
    isIndicated ? 1 : undefined,
  );
}

function arithmeticOf(workshop: Workshop, arithmetic: ir.Arithmetic): Quantity {
  const { quantities, ledger } = workshop;
  const { operator, variables, result } = arithmetic;
  const [x, y] = variables.map((operand) => workshop.quantity(operand));
  if (operator === "abs") return sizeOfQuantity(workshop, x);
  if (operator === "times") {
    const range = productRange([x.low, x.high], [y.low, y.high], variables[0] === variables[1]);
    const product = productOf(workshop, variables[0], variables[1]);
    return product.step ? product : quantities.make(range, product.estimate);
  }
  if (x.low >= 0 && y.low > 0) return divisionOf(workshop, variables[0], variables[1])[operator === "div" ? 0 : 1];
  const domain = workshop.domainOf(result);
  const own = workshop.auxiliary(`result of ${operator}`, domain, numericEncoding(domain));
  const operands = variables.map((operand) => (workshop.placed(operand) ?? workshop.binary(operand)).index);
  translateFunction(ledger.builder, { ...arithmetic, variables: operands, result: own.index }, undefined);
  return quantities.ofVariable(own);
}

/** The column of a table that the others determine. */
function columnOf(workshop: Workshop, table: ir.Table, target: number): Quantity {
  const { quantities, ledger } = workshop;
  const { variables, rows } = table;
  const domain = workshop.domainOf(target);
  if (variables.length > 2) {
    const own = workshop.auxiliary("column", domain, domains.sizeOf(domain) > 2 ? "one-hot" : "domain-wall");
    const columns = variables.map((variable) => (variable === target ? own : workshop.indicated(variable)).index);
    translateTable(ledger.builder, { ...table, variables: columns }, undefined, false);
    return quantities.ofVariable(own);
  }
  const own = variables.indexOf(target);
  const input = variables[1 - own];
  const results = new Map<number, number>();
  for (let start = 0; start < rows.length; start += 2) results.set(rows[start + 1 - own], rows[start + own]);
  const inputsFor = (set: Domain): Domain =>
    domains.fromValues([...results].filter(([, result]) => domains.contains(set, result)).map(([value]) => value));
  workshop.nogoods.forbid(-workshop.test(input, inputsFor(domain)));
  const test = (set: Domain): Condition => workshop.test(input, inputsFor(set));
  if (domains.sizeOf(domain) === 2) {
    const [low, high] = domains.valuesOf(domain);
    return quantities.sum([[high - low, quantities.ofCondition(test([high, high]))]], low);
  }
  const at = casesOf(workshop, input);
  const least = domains.lowest(domain);
  const estimate: Quantity["estimate"] = (direction) =>
    combine(
      [...results]
        .filter(([, result]) => result > least)
        .map(([value, result]) => [result - least, workshop.gates.estimate(at(value), direction)]),
      least,
    );
  return quantities.make(domain, estimate, test, workshop.quantity(input).step && 1);
}
