import { complement, range, type Domain } from "../../src/model/domain.js";
import type { Constraint, Model, Relation, Variable } from "../../src/model/model.js";

type Hinted = Relation & { defines?: number };

export const is = (value: number) => range(value, value);
export const isNot = (value: number) => complement(is(value));
export const atMost = (value: number) => range(-Infinity, value);
export const upTo = (count: number) => Array.from({ length: count }, (_, position) => position);

/** Variable i is called xi, and constraint i stands on line i + 1. */
export function modelOf(
  variables: (Domain | Partial<Variable>)[],
  relations: Hinted[],
  rest: Partial<Model> = {},
): Model {
  return {
    variables: variables.map((variable, at) => ({
      name: `x${at}`,
      introduced: false,
      domain: [0, 9],
      ...(Array.isArray(variable) ? { domain: variable } : variable),
    })),
    constraints: relations.map((relation, at): Constraint => ({
      origin: { file: "m.fzn", line: at + 1, predicate: relation.kind },
      ...relation,
    })),
    search: [],
    outputs: [],
    ...rest,
  };
}

export function sum(coefficients: number[], variables: number[], allowed: Domain, defines?: number): Hinted {
  return { kind: "linear", coefficients, variables, allowed, defines };
}

export function iff(control: number, coefficients: number[], variables: number[], allowed: Domain): Hinted {
  return { kind: "reifiedLinear", coefficients, variables, allowed, control, half: false };
}

export function tableOf(variables: number[], cells: number[] | Float64Array, forbidden = false): Hinted {
  return { kind: "table", variables, rows: Array.isArray(cells) ? new Float64Array(cells) : cells, forbidden };
}

export function minimise(coefficients: number[], variables: number[]): Partial<Model> {
  return { objective: { coefficients, variables, constant: 0, unit: 1 } };
}

/** Queens as three all-differents, on the rows and on q + i and q − i. */
export function queens(n: number): Model {
  const domains = upTo(3 * n).map((at) => (at < n ? range(1, n) : range(-n, 2 * n)));
  const views = upTo(n).flatMap((i) => [
    sum([1, -1], [n + i, i], is(i + 1), n + i),
    sum([1, -1], [2 * n + i, i], is(-i - 1), 2 * n + i),
  ]);
  const different = upTo(3).map((k): Hinted => ({
    kind: "allDifferent",
    variables: upTo(n).map((i) => k * n + i),
    except: [],
  }));
  return modelOf(domains, [...views, ...different]);
}

/** Queens as three inequalities for each pair. */
export function pairwiseQueens(n: number): Model {
  const pairs = upTo(n).flatMap((j) =>
    upTo(j).flatMap((i) => [0, j - i, i - j].map((gap) => sum([1, -1], [i, j], isNot(gap)))),
  );
  return modelOf(
    upTo(n).map(() => range(1, n)),
    pairs,
  );
}
