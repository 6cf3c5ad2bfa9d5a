import fc from "fast-check";
import { complement, EMPTY, fromValues, range, valuesOf } from "../../src/model/domain.js";
import type { Model, Relation, Variable } from "../../src/model/model.js";
import { Random } from "../../src/support/random.js";
import { product } from "../model/solutions.js";
import { KINDS, type Kind } from "./random-models.js";

const BOOLEANS = 2;

/** Each constraint's result is a new variable, which the objective reads. */
export function pairCostModels(): fc.Arbitrary<Model> {
  const small = fc.integer({ min: -3, max: 3 });
  const cost = fc.tuple(fc.nat(3), fc.nat(3), fc.constantFrom("times", "max", "le"), small);
  return fc
    .tuple(looseModels(["linear", "allDifferent"], 1, 3), fc.array(cost, { minLength: 2, maxLength: 5 }))
    .map(([model, costs]) => {
      const [variables, constraints] = [[...model.variables], [...model.constraints]];
      const results = costs.map(([x, y, operator]) => {
        const result =
          variables.push({ name: "cost", domain: operator === "le" ? [0, 1] : [-16, 16], introduced: true }) - 1;
        const common = { variables: [x, y], origin: { file: "loose.fzn", predicate: operator } };
        if (operator === "times") constraints.push({ ...common, kind: "arithmetic", operator, result });
        else if (operator === "max") constraints.push({ ...common, kind: "extremum", operator, result });
        else
          constraints.push({
            ...common,
            kind: "reifiedLinear",
            coefficients: [1, -1],
            allowed: [-Infinity, 0],
            control: result,
            half: false,
          });
        return result;
      });
      const objective = {
        variables: [0, ...results],
        coefficients: [1, ...costs.map((each) => each[3])],
        constant: 0,
        unit: 1,
      };
      return { ...model, variables, constraints, objective };
    });
}

/**
 * Random models whose constraints are loose enough to outlast presolve, so that their penalties get tested.
 * They have two Booleans and `integers` variables around 1..4.
 */
export function looseModels(kinds: readonly Kind[] = KINDS, constraints = 1, integers = 4): fc.Arbitrary<Model> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const between = (low: number, high: number) => low + random.below(high - low + 1);
    const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
    const variables = Array.from({ length: BOOLEANS + integers }, (_, at): Variable => {
      const domain = pick([
        range(1, 3),
        range(1, 4),
        range(1, 4),
        range(-2, 2),
        range(0, 3),
        fromValues([-3, 1, 2, 4]),
      ]);
      return { name: `x${at}`, domain: at < BOOLEANS ? [0, 1] : domain, introduced: random.below(2) === 0 };
    });
    const some = (count: number, first = BOOLEANS) => {
      const all = [...variables.keys()].slice(first);
      random.shuffle(all);
      return all.slice(0, count);
    };
    const sum = (count: number, first?: number) => {
      const chosen = some(count, first);
      return { variables: chosen, coefficients: chosen.map(() => pick([1, 1, -1, -1, 2, -3])) };
    };
    const allowed = (value = between(-1, 4)) =>
      pick([
        [value, value],
        complement([value, value]),
        [-Infinity, value],
        [value, Infinity],
        [value, value + 2],
        [-2, -1, 1, 1, 4, 5],
        [-1, -1, 1, 1, 3, 3],
      ]);
    const rows = (width: number, share = pick([0.1, 0.3, 0.8])) => {
      const chosen = some(width);
      const tuples = product(chosen.map((variable) => valuesOf(variables[variable].domain)));
      return { variables: chosen, rows: Float64Array.from(tuples.filter(() => random.fraction() < share).flat()) };
    };
    const control = () => ({ control: random.below(BOOLEANS), half: random.below(3) === 0 });
    const relation = (kind: Kind): Relation => {
      const [result, first, ...rest] = some(integers);
      switch (kind) {
        case "linear":
          // Without a unit coefficient an equation defines no variable, so it keeps its penalty.
          if (random.below(4) === 0)
            return { kind, variables: some(3), coefficients: [2, -3, pick([2, 3, -2])], allowed: [1, 1] };
          return { kind, ...sum(between(2, 3), 0), allowed: allowed() };
        case "reifiedLinear":
          return { kind, ...sum(between(1, 2)), allowed: allowed(), ...control() };
        case "table":
          return { kind, ...rows(between(2, 3)), forbidden: random.below(2) === 0 };
        case "reifiedTable":
          return { kind, ...rows(2), ...control() };
        case "allDifferent":
          return { kind, variables: some(between(3, integers)), except: pick([EMPTY, EMPTY, [1, 1]]) };
        case "element":
          return { kind, index: first, variables: [...rest, 0], result };
        case "arithmetic": {
          const operator = pick(["times", "div", "mod", "pow", "abs"] as const);
          return { kind, operator, variables: operator === "abs" ? [first] : [first, rest[0]], result };
        }
        case "extremum":
          return {
            kind,
            operator: pick(["min", "max"] as const),
            variables: [first, ...rest.slice(random.below(2))],
            result,
          };
        case "inverse": {
          const half = integers >= 6 ? 3 : 2;
          const both = some(2 * half);
          return { kind, variables: both.slice(0, half), base: 1, inverse: both.slice(half), inverseBase: 1 };
        }
        case "circuit":
          return { kind, variables: some(between(3, 4)), base: 1 };
      }
    };
    return {
      variables,
      constraints: Array.from({ length: constraints }, (_, at) => {
        const kind = pick(kinds);
        return { ...relation(kind), origin: { file: "loose.fzn", line: at + 1, predicate: kind } };
      }),
      objective: random.below(2) === 0 ? { ...sum(between(1, 4), 0), constant: 1, unit: 1 } : undefined,
      search: [],
      outputs: [],
    };
  });
}
