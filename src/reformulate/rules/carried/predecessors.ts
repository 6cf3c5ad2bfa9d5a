import type { Analysis } from "../../../analysis/analysis.js";
import { sameDomain } from "../../../model/domain.js";
import type { Constraint } from "../../../model/model.js";
import type { Match, Rule } from "../../rule.js";
import { constantOf, isSame, predecessorsOf, type Circuit } from "./tours.js";

interface Mirror extends Match {
  readonly circuit: Circuit;
  /** By node: its predecessor's variable, or none where a fixed arc enters it. Missing if an `inverse` is there already. */
  readonly predecessors?: readonly (number | undefined)[];
}

/**
 * Look-ups next[before[j]] = j into a circuit's successors are an `inverse`, even where fixed arcs have settled some. That implies the look-ups the other way, and
 * a circuit of the predecessors, so these go.
 */
export const predecessorsAsInverse: Rule<Mirror> = {
  name: "predecessors",
  keeps: "all solutions",

  *find(analysis) {
    const mirrored = new Set<Constraint>();
    for (const circuit of analysis.constraintsOf("circuit")) {
      if (circuit.base !== 1 || mirrored.has(circuit)) continue;
      const lookUps = analysis
        .constraintsOf("element")
        .filter(
          ({ variables, result }) => analysis.sizeOf(result) === 1 && areSame(variables, circuit.variables, analysis),
        );
      const indexOf = new Map(lookUps.map(({ index, result }) => [constantOf(result, analysis)! - 1, index]));
      const given = predecessorsOf(circuit, analysis);
      const predecessors = given?.variables ?? circuit.variables.map((_, node) => indexOf.get(node));
      const isKnown = (variable: number | undefined, node: number): boolean =>
        variable !== undefined || fixedTail(circuit, node, analysis) > 0;
      if ((given && given.base !== 1) || !predecessors.every(isKnown)) continue;
      const replaces = [
        ...lookUps.filter(({ index, result }) => predecessors[constantOf(result, analysis)! - 1] === index),
        ...impliedBy(circuit, predecessors, analysis),
      ];
      replaces.forEach((each) => mirrored.add(each));
      if (replaces.length > 0) yield { replaces, circuit, predecessors: given ? undefined : predecessors };
    }
  },

  apply({ circuit: { variables }, predecessors }, rewrite) {
    if (!predecessors) return;
    const inverse = predecessors.map((variable, node) => {
      const tail = 1 + variables.findIndex((each) => sameDomain(rewrite.domainOf(each), [node + 1, node + 1]));
      return variable ?? rewrite.addVariable("predecessor", [tail, tail]);
    });
    rewrite.add({ kind: "inverse", variables, base: 1, inverse, inverseBase: 1 });
  },
};

function areSame(one: readonly number[], other: readonly number[], analysis: Analysis): boolean {
  return one.length === other.length && one.every((variable, at) => isSame(variable, other[at], analysis));
}

/** The node, from 1, whose successor is fixed to this one. 0 if there is none. */
function fixedTail({ variables }: Circuit, node: number, analysis: Analysis): number {
  return 1 + variables.findIndex((successor) => constantOf(successor, analysis) === node + 1);
}

function impliedBy(circuit: Circuit, predecessors: readonly (number | undefined)[], analysis: Analysis): Constraint[] {
  const isPredecessor = (variable: number, node: number): boolean =>
    variable === predecessors[node] || constantOf(variable, analysis) === (fixedTail(circuit, node, analysis) || NaN);
  const readsPredecessors = ({ variables }: Constraint): boolean =>
    variables.length === predecessors.length && variables.every(isPredecessor);
  const circuits = analysis.constraintsOf("circuit").filter((other) => other !== circuit && other.base === 1);
  const lookUpsBack = analysis
    .constraintsOf("element")
    .filter(({ index, result }) => circuit.variables[(constantOf(result, analysis) ?? 0) - 1] === index);
  return [...circuits, ...lookUpsBack].filter(readsPredecessors);
}
