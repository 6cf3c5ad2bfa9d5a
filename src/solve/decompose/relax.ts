import * as domains from "../../model/domain.js";
import { scopeOf, sumRange, type Linear, type Relation, type Table, type Variable } from "../../model/model.js";

/** What a relation says of its other variables, whatever values the unknown ones take. Every solution passes it. */
export function relaxed(
  relation: Relation,
  isUnknown: (variable: number) => boolean,
  all: readonly Variable[],
): Relation[] {
  if (!scopeOf(relation).some(isUnknown)) return [relation];
  const distinct = (variables: readonly number[], except = domains.EMPTY): Relation => ({
    kind: "allDifferent",
    variables: variables.filter((variable) => !isUnknown(variable)),
    except,
  });
  switch (relation.kind) {
    case "linear":
      return [widened(relation, isUnknown, all)];
    case "table":
      return relation.forbidden || relation.variables.every(isUnknown) ? [] : [projected(relation, isUnknown)];
    case "allDifferent":
      return [distinct(relation.variables, relation.except)];
    case "circuit":
      return [distinct(relation.variables)];
    case "inverse":
      return [distinct(relation.variables), distinct(relation.inverse)];
    case "extremum": {
      const { result, operator } = relation;
      const allowed = operator === "max" ? [0, Infinity] : [-Infinity, 0];
      const operands = isUnknown(result) ? [] : relation.variables.filter((variable) => !isUnknown(variable));
      return operands.map((each) => ({ kind: "linear", coefficients: [1, -1], variables: [result, each], allowed }));
    }
    default:
      return [];
  }
}

function widened(
  { coefficients, variables, allowed }: Linear,
  isUnknown: (variable: number) => boolean,
  all: readonly Variable[],
): Linear {
  const side = (unknown: boolean): Pick<Linear, "coefficients" | "variables"> => ({
    coefficients: coefficients.filter((_, term) => isUnknown(variables[term]) === unknown),
    variables: variables.filter((variable) => isUnknown(variable) === unknown),
  });
  const [low, high] = sumRange(side(true), all);
  const ranges = domains.rangesOf(allowed).map(([from, to]) => [from - high, to - low] as const);
  return { kind: "linear", ...side(false), allowed: domains.fromRanges(ranges) };
}

function projected({ variables, rows }: Table, isUnknown: (variable: number) => boolean): Table {
  const width = variables.length;
  return {
    kind: "table",
    variables: variables.filter((variable) => !isUnknown(variable)),
    rows: rows.filter((_, cell) => !isUnknown(variables[cell % width])),
    forbidden: false,
  };
}
