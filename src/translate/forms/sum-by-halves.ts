import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { solvedFor } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { sumRange, type Affine, type Linear, type Model, type Sum } from "../../model/model.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { Condition } from "../logic/conditions.js";
import type { Translation } from "../translation.js";
import { boundOf } from "./bound.js";
import type { PenaltyForm } from "./penalty-form.js";

/** The most values that the sum avoids, and the most bits of each of its sources. */
const MAX_AVOIDED = 2;
const MAX_SOURCE_BITS = 16;

/** A term of the sum, at each value of its root. */
interface RootedTerm {
  readonly root: QuboVariable;
  readonly values: readonly number[];
}

interface Half {
  readonly domain: Domain;
  test(set: Domain): Condition;
}

/** A sum of three or four small sources avoids a value or two by conflicts between the values of its two halves. */
export const sumByHalves: PenaltyForm<ConstraintOfKind<"linear">> = {
  appliesTo: (constraint, { model }): constraint is ConstraintOfKind<"linear"> =>
    constraint.kind === "linear" && domains.sizeOf(avoidedBy(constraint, model)) <= MAX_AVOIDED,

  draft(linear, translation) {
    const { coefficients, variables, constant } = substituted(linear, translation);
    if (variables.length < 3 || variables.length > 4 || boundOf(linear, translation).side !== 0) return undefined;
    const terms = variables.flatMap((variable, term): RootedTerm[] => {
      const placed = translation.placed(variable);
      if (!placed || !hasFewIndicators(placed)) return [];
      return [{ root: placed.root, values: placed.results().map((value) => coefficients[term] * value) }];
    });
    const roots = new Set(terms.map(({ root }) => root));
    if (roots.size < variables.length || terms.every(({ root }) => root.encoding.bits === 1)) return undefined;
    terms.sort((a, b) => a.root.index - b.root.index);
    const avoided = domains.shift(avoidedBy(linear, translation.model), -constant);
    return {
      write() {
        const [left, right] = [terms.slice(0, 2), terms.slice(2)].map((half) => halfOf(half, translation));
        for (const value of domains.valuesOf(left.domain)) {
          translation.nogoods.forbid(left.test([value, value]), right.test(domains.shift(avoided, -value)));
        }
      },
    };
  },
};

function avoidedBy(linear: Linear, { variables }: Model): Domain {
  return domains.subtract(sumRange(linear, variables), linear.allowed);
}

function hasFewIndicators({ encoding }: QuboVariable): boolean {
  return isCategorical(encoding) && !encoding.signed && encoding.bits <= MAX_SOURCE_BITS;
}

function halfOf([x, y]: readonly RootedTerm[], { quantities, conditions, pairs }: Translation): Half {
  if (y) {
    const cells = Float64Array.from(x.values.flatMap((u) => y.values.map((v) => u + v)));
    const domain = domains.fromValues(cells);
    return { domain, test: quantities.ofPair(pairs.masked({ x: x.root, y: y.root, cells }), domain).test };
  }
  const preimage = (set: Domain): Domain =>
    domains.fromValues(domains.valuesOf(x.root.domain).filter((_, rank) => domains.contains(set, x.values[rank])));
  return { domain: domains.fromValues(x.values), test: (set) => conditions.member(x.root, preimage(set)) };
}

/** The sum with each term that is itself a sum written out, once. */
function substituted({ coefficients, variables }: Sum, translation: Translation): Affine {
  const terms = new Map<number, number>();
  let constant = 0;
  variables.forEach((variable, term) => {
    const definition = translation.placed(variable) ? undefined : translation.definitionOf[variable]?.constraint;
    const inner =
      definition?.kind === "linear"
        ? solvedFor(definition, variable)
        : { coefficients: [1], variables: [variable], constant: 0 };
    constant += coefficients[term] * inner.constant;
    inner.variables.forEach((input, k) =>
      terms.set(input, (terms.get(input) ?? 0) + coefficients[term] * inner.coefficients[k]),
    );
  });
  return { variables: [...terms.keys()], coefficients: [...terms.values()], constant };
}
