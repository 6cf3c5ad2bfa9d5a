import { feasiblePoints, readCqm, sampleSetOf } from "../../support/read-cqm.js";
import { demand, demandKeys, demandWithin } from "./checks.js";
import type { Upload } from "./hybrid.js";

/** Checks a submission, and returns the function that samples it: the lower bounds, and then every feasible point. */
export function acceptCqm({ data, params }, properties, uploads: Map<string, Upload>) {
  demandKeys(data, ["format", "data"]);
  const file = uploads.get(data.data)?.file;
  demand(data.format === "ref" && file, "the data is no finished upload");
  const cqm = readCqm(file);
  const { num_variables: n, num_biases: biases, num_constraints: m } = cqm.header;
  const needed =
    properties.num_variables_multiplier * n +
    properties.num_biases_multiplier * biases +
    properties.num_constraints_multiplier * n * m;
  demandWithin(params.time_limit, [Math.max(properties.minimum_time_limit_s, needed), Infinity], "time_limit");
  return () => {
    const rows = [cqm.variables.map(({ low }) => low), ...feasiblePoints(cqm).map(({ values }) => values)];
    return { format: "bq", data: sampleSetOf(cqm.labels, rows, { charge_time: 1e6 * params.time_limit }) };
  };
}
