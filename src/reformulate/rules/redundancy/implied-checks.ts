import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import { holds } from "../../../model/holds.js";
import { scopeOf, type Assignment, type Constraint } from "../../../model/model.js";
import { cellCount } from "../../../model/rows.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

const MAX_CELLS = 2 ** 15;
/** In cells that are looked at. */
const MAX_WORK = 2 ** 21;

/**
 * A check on three variables goes if the checks on two of them imply it, as times imply that their order is transitive. One
 * on two successors goes if their circuit implies it. Enumeration shows that, whatever the modeller has called redundant.
 */
export const impliedChecks: Rule = {
  name: "implied checks",
  keeps: "all solutions",
  staysNormal: true,

  *find(analysis): Generator<Match> {
    const dataflow = dataflowOf(analysis);
    const checksOn = groupBy(dataflow.checks, (check) => dataflow.supportOf(check).sources?.join());
    let work = 0;
    for (const check of dataflow.checks) {
      const { sources = [] } = dataflow.supportOf(check);
      if (sources.length < 2 || sources.length > 3 || dataflow.asDefinition(check) || check.kind === "circuit")
        continue;
      const narrower = sources.flatMap((_, left) => checksOn.get(sources.toSpliced(left, 1).join()) ?? []);
      const violatesCircuit = sources.length === 2 ? circuitTestOf(sources, analysis) : undefined;
      const hasPremise = sources.length === 2 ? violatesCircuit : narrower.length > 1;
      if (!hasPremise || cellCount(sources.map((source) => analysis.domainOf(source))) > MAX_CELLS) continue;
      const isImplied = enumeratorOf(analysis).everySolution(sources, scopeOf(check), narrower, (values) => {
        work++;
        return violatesCircuit?.(values) || holds(check, values);
      });
      if (isImplied) yield { replaces: [check] };
      if (work > MAX_WORK) return;
    }
  },

  apply() {},
};

/** If both are successors in one circuit: a test of whether they lead to one node, or to each other. */
function circuitTestOf(pair: readonly number[], analysis: Analysis): ((values: Assignment) => boolean) | undefined {
  const isShared = ({ variables }: Constraint): boolean => variables.length > 2 && variables.includes(pair[1]);
  const circuit = analysis.constraintsOn(pair[0]).find((each) => each.kind === "circuit" && isShared(each));
  if (circuit?.kind !== "circuit") return undefined;
  const [one, other] = pair;
  const [nodeOfOne, nodeOfOther] = pair.map((successor) => circuit.base + circuit.variables.indexOf(successor));
  return (values) => values[one] === values[other] || (values[one] === nodeOfOther && values[other] === nodeOfOne);
}
