import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { valuesOf } from "../../../model/domain.js";
import type { Constraint } from "../../../model/model.js";
import { merge, type Merger } from "./merge.js";
import type { Rule } from "../../rule.js";

const MAX_VALUES = 128;

/**
 * A variable that wider constraints read only together with one Boolean, as in Σ size·(used ∧ bin = b), merges with it.
 * Each of those products is then a sum of the merged variable's bits, and needs no gate.
 */
export const guardedValues: Rule<Merger> = {
  name: "guarded values",
  keeps: "all solutions",
  optional: "on",

  *find(analysis) {
    const merged = new Set<number>();
    for (const source of dataflowOf(analysis).sources) {
      const size = analysis.sizeOf(source);
      const guard = size > 2 && size <= MAX_VALUES ? guardOf(source, analysis) : undefined;
      if (guard === undefined || merged.has(guard)) continue;
      const members = [guard, source];
      if (members.some((member) => analysis.model.variables[member].encoding)) continue;
      merged.add(guard);
      const [switches, values] = members.map((member) => valuesOf(analysis.domainOf(member)));
      yield { replaces: [], members, tuples: switches.flatMap((state) => values.map((value) => [state, value])) };
    }
  },

  apply: merge,
};

function guardOf(source: number, analysis: Analysis): number | undefined {
  const dataflow = dataflowOf(analysis);
  const sourcesOf = (constraint: Constraint): readonly number[] => dataflow.supportOf(constraint).sources ?? [];
  const isOwn = (reader: Constraint): boolean => sourcesOf(reader).length === 1;
  const own = [source, ...dataflow.downstreamOf([source], isOwn).definitions.map(({ target }) => target)];
  const joint = own.flatMap((variable) => dataflow.readersOf(variable)).filter((reader) => !isOwn(reader));
  const guard = joint.length > 0 ? sourcesOf(joint[0]).find((each) => each !== source) : undefined;
  if (guard === undefined || analysis.sizeOf(guard) !== 2) return undefined;
  const isLocal = (reader: Constraint): boolean => sourcesOf(reader).length === 2 && sourcesOf(reader).includes(guard);
  if (!joint.every(isLocal)) return undefined;

  const products = dataflow
    .downstreamOf(own, isLocal)
    .definitions.filter(({ constraint }) => !dataflow.supportOf(constraint).isAffine)
    .filter(({ target }) => !dataflow.readersOf(target).every(isLocal));
  return 2 * products.length >= analysis.sizeOf(source) ? guard : undefined;
}
