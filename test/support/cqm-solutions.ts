import { cqmFile } from "../../src/formats/cqm.js";
import { readAssignments } from "../../src/formats/sample-set.js";
import { restore, type Presolved } from "../../src/presolve/presolved.js";
import { constrain } from "../../src/translate/constrained/constrain.js";
import { feasiblePoints, readCqm, sampleSetOf } from "./read-cqm.js";

/** What the feasible points of the written file decode to, each as "values at energy". */
export function cqmSolutions(presolved: Presolved): string[] {
  const model = constrain(presolved);
  const file = readCqm(Buffer.concat(cqmFile(model).chunks));
  const points = feasiblePoints(file);
  const sampleSet = sampleSetOf(
    file.labels,
    points.map(({ values }) => values),
  );
  const { rows } = readAssignments(sampleSet, model.decoding);
  return rows.map((values, row) => `${restore(presolved.restoration, values)} at ${points[row].energy}`);
}
