import type { Analysis } from "../../../analysis/analysis.js";
import { groupBy } from "../../../support/collections.js";
import type { Carried } from "./carried-values.js";
import { CaseReader } from "./cases.js";
import type { Tally } from "./tally.js";
import type { Arc } from "./tours.js";

/** Arrays with look-ups number[next[i]] = number[i], whatever else reads them. Those among `known` are left out. */
export function sharedNumbers(known: readonly Carried[], analysis: Analysis): Carried[] {
  const taken = new Set(known.flatMap(({ constraints }) => constraints));
  const lookUps = analysis
    .constraintsOf("element")
    .filter(
      (lookUp) =>
        !taken.has(lookUp) && (lookUp.variables.includes(lookUp.result) || analysis.sizeOf(lookUp.result) === 1),
    );
  return [...groupBy(lookUps, ({ variables }) => variables.join()).values()].flatMap((constraints) => {
    const values = [...new Set(constraints[0].variables)].filter((entry) => analysis.sizeOf(entry) > 1);
    const isHandedOn = constraints.some(({ result }) => values.includes(result));
    const cases = isHandedOn ? new CaseReader(analysis, values, []).read(constraints) : undefined;
    return cases ? { ...cases, values, helpers: [], constraints } : [];
  });
}

/** By vehicle: the value that it hands on unchanged, from its depot through any customers to the next depot. */
export function vehicleNumbersOf(tally: Tally): number[] | undefined {
  const { depots, customers, arcs } = tally.tour;
  const isCustomer = new Set(customers);
  const numbers = depots.map(({ departure }) => tally.transferOn([departure, customers[0]]).amount);
  const areHandedOn = numbers.every((number, vehicle) => {
    const [{ departure }, { arrival }] = [depots[vehicle], depots[(vehicle + 1) % depots.length]];
    const isOnRoute = ([from, to]: Arc): boolean =>
      (from === departure || isCustomer.has(from)) && (to === arrival || isCustomer.has(to));
    const handsOn = (arc: Arc): boolean =>
      !isCustomer.has(arc[1]) || tally.transferOn(arc).amount === (arc[0] === departure ? number : 0);
    return arcs.filter(isOnRoute).every((arc) => handsOn(arc) && tally.allows(arc, [number, number]));
  });
  return areHandedOn ? numbers : undefined;
}
