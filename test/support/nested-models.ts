import fc from "fast-check";
import { complement, EMPTY, fromValues, range, valuesOf, type Domain } from "../../src/model/domain.js";
import { holds } from "../../src/model/holds.js";
import type { Constraint, Model, Relation, Variable } from "../../src/model/model.js";
import { Random } from "../../src/support/random.js";
import { product } from "../model/solutions.js";

export interface NestedModel {
  model: Model;
  solutions: number[][];
}

/**
 * Random models as MiniZinc flattens them: a few decision variables, expressions defined on those and on each other,
 * and constraints and an objective on any of them. The solutions come from `holds`, one definition at a time.
 */
export function nestedModels({
  decisions = 4,
  expressions = 4,
  constraints = 2,
  large = false,
} = {}): fc.Arbitrary<NestedModel> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = new Random(seed);
    const between = (low: number, high: number) => low + random.below(high - low + 1);
    const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
    const shared = pick([undefined, undefined, [0, 1], range(1, 3), range(1, decisions)]);
    const variables = Array.from({ length: decisions }, (_, at): Variable => {
      const domain =
        shared ??
        pick([[0, 1], [0, 1], range(1, 3), range(0, 3), range(-2, 2), fromValues([-1, 1]), fromValues([0, 2, 5])]);
      return { name: `x${at}`, domain, introduced: false };
    });
    const posted: Constraint[] = [];
    let rows = product(variables.map(({ domain }) => valuesOf(domain)));
    const post = (relation: Relation, defines?: number) =>
      posted.push({
        ...relation,
        defines,
        origin: { file: "nested.fzn", line: posted.length + 1, predicate: relation.kind },
      });
    const some = (count: number, among = [...variables.keys()]) => {
      const all = [...among, ...among.slice(-2)];
      random.shuffle(all);
      return [...new Set(all)].slice(0, count);
    };
    const sum = (count: number, among?: number[]) => {
      const chosen = some(count, among);
      const size = () =>
        large && random.below(2) === 0
          ? pick([10, 100, 1000, 9000, 2 ** 22 + 5]) * between(1, 9)
          : pick([1, 1, 1, 2, 3]);
      return { variables: chosen, coefficients: chosen.map(() => pick([1, 1, -1]) * size()) };
    };
    const totalAt = ({ variables, coefficients }: ReturnType<typeof sum>, row: number[]) =>
      variables.reduce((total, variable, term) => total + coefficients[term] * row[variable], 0);
    const around = (value: number): Domain =>
      pick([
        [value, value],
        complement([value, value]),
        [-Infinity, value],
        [-Infinity, value],
        [value, Infinity],
        [value - 1, value + 1],
      ]);
    const linear = (count: number, among?: number[]) => {
      const terms = sum(count, among);
      return { ...terms, allowed: around(totalAt(terms, pick(rows))) };
    };
    const booleans = () => [...variables.keys()].filter((variable) => `${variables[variable].domain}` === "0,1");

    const definition = (result: number): { relation: Relation; candidates?: (row: number[]) => number } => {
      const [a, b, c] = some(3);
      switch (
        pick([
          "sum",
          "sum",
          "test",
          "test",
          "formula",
          "retest",
          "times",
          "abs",
          "extremum",
          "element",
          "lookup",
          "division",
        ])
      ) {
        case "sum": {
          const terms = sum(between(1, 3));
          const relation = {
            kind: "linear" as const,
            variables: [...terms.variables, result],
            coefficients: [...terms.coefficients, -1],
            allowed: [0, 0],
          };
          return { relation, candidates: (row) => totalAt(terms, row) };
        }
        case "formula":
          if (booleans().length > 1)
            return {
              relation: { kind: "reifiedLinear", ...linear(between(2, 4), booleans()), control: result, half: false },
            };
          return definition(result);
        case "retest": {
          const earlier = posted.findLast((each) => each.kind === "reifiedLinear");
          const terms =
            earlier?.kind === "reifiedLinear"
              ? { variables: earlier.variables, coefficients: earlier.coefficients }
              : sum(4);
          return {
            relation: {
              kind: "reifiedLinear",
              ...terms,
              allowed: around(totalAt(terms as never, pick(rows))),
              control: result,
              half: false,
            },
          };
        }
        case "test":
          return { relation: { kind: "reifiedLinear", ...linear(between(1, 3)), control: result, half: false } };
        case "times": {
          const other = pick([a, b, b]);
          return {
            relation: { kind: "arithmetic", operator: "times", variables: [a, other], result },
            candidates: (row) => row[a] * row[other],
          };
        }
        case "abs":
          return {
            relation: { kind: "arithmetic", operator: "abs", variables: [a], result },
            candidates: (row) => Math.abs(row[a]),
          };
        case "extremum":
          return {
            relation: {
              kind: "extremum",
              operator: pick(["min", "max"] as const),
              variables: pick([
                [a, b],
                [a, b, c],
              ]),
              result,
            },
          };
        case "element":
          return { relation: { kind: "element", index: a, variables: [b, c, pick([b, 0])], result } };
        case "division":
          return {
            relation: { kind: "arithmetic", operator: pick(["div", "mod"] as const), variables: [a, b], result },
          };
        default: {
          const inputs = pick([[a], [a], [a, b]]);
          const tuples = [
            ...new Map(
              rows.map((row) => [`${inputs.map((input) => row[input])}`, inputs.map((input) => row[input])]),
            ).values(),
          ];
          const cells = tuples.flatMap((tuple) => [...tuple, between(-1, 4)]);
          return {
            relation: {
              kind: "table",
              variables: [...inputs, result],
              rows: Float64Array.from(cells),
              forbidden: false,
            },
          };
        }
      }
    };

    for (let left = between(1, expressions); left > 0; left--) {
      const result = variables.length;
      const { relation, candidates } = definition(result);
      const extended = rows.flatMap((row) => {
        const tried = candidates ? [candidates(row) + 0] : [...new Set([...row, ...valuesOf([-9, 9])])];
        return tried.map((value) => [...row, value]).filter((longer) => holds(relation, longer));
      });
      const values = extended.map((row) => row[result]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      if (extended.length === 0 || high - low > (large ? 2 ** 26 : 40)) continue;
      const cut = relation.kind !== "reifiedLinear" && high - low > 2 && random.below(4) === 0;
      const domain =
        relation.kind === "reifiedLinear"
          ? [0, 1]
          : cut
            ? pick([range(low + 1, high), range(low, high - 1)])
            : range(low, high);
      const kept = extended.filter((row) => domain[0] <= row[result] && row[result] <= domain[1]);
      if (kept.length === 0) continue;
      if (
        relation.kind === "arithmetic" &&
        /div|mod/.test(relation.operator) &&
        rows.some((row) => row.some((value) => Math.abs(value) > 9))
      )
        continue;
      variables.push({ name: `e${result}`, domain, introduced: true });
      post(relation, result);
      rows = kept;
    }

    for (let left = between(0, constraints); left > 0 && rows.length > 0; left--) {
      const nodes = valuesOf([0, decisions - 1]);
      const relation = pick<() => Relation>([
        () => ({ kind: "linear", ...linear(between(1, 4)) }),
        () => ({ kind: "linear", ...linear(between(2, 4)) }),
        () => ({ kind: "linear", ...linear(between(2, 4), booleans().length > 1 ? booleans() : undefined) }),
        () => ({ kind: "allDifferent", variables: some(between(3, 4)), except: EMPTY }),
        () =>
          shared?.[1] === decisions
            ? pick<Relation>([
                { kind: "circuit", variables: nodes, base: 1 },
                { kind: "allDifferent", variables: nodes, except: EMPTY },
              ])
            : { kind: "linear", ...linear(3) },
      ])();
      const kept = rows.filter((row) => holds(relation, row));
      if (kept.length === 0 && random.below(4) > 0) continue;
      post(relation);
      rows = kept;
    }
    const objective = random.below(3) > 0 ? { ...sum(between(1, 4)), constant: 1, unit: 1 } : undefined;
    return { model: { variables, constraints: posted, objective, search: [], outputs: [] }, solutions: rows };
  });
}
