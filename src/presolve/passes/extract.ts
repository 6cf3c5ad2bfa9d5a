import {
  scopeOf,
  type Constraint,
  type Model,
  type Objective,
  type SearchHint,
  type Variable,
} from "../../model/model.js";
import { renumbered } from "../../model/renumber.js";
import { exactly } from "../affine.js";
import { reducedGlobals, type Presolved, type RestoreStep } from "../presolved.js";
import { equation, overRoots, sumMagnitude } from "../sums.js";
import { withOrigin, type Workspace } from "../workspace.js";

const MIRRORED_CHOICES = new Map(
  [
    ["smallest", "largest"],
    ["indomain_min", "indomain_max"],
    ["indomain_split", "indomain_reverse_split"],
  ].flatMap(([a, b]): [string, string][] => [
    [a, b],
    [b, a],
  ]),
);

/** Builds the reduced model from a settled workspace. */
export function extract(work: Workspace, { variables: { length: size }, search, globals }: Model): Presolved {
  const store = work.variables;
  const constraints = work.constraints.filter((constraint) => constraint !== undefined);
  const used = new Uint8Array(store.entries.length);
  for (const constraint of constraints) for (const variable of scopeOf(constraint)) used[variable] = 1;

  const kept: number[] = [];
  const positions = new Int32Array(store.entries.length).fill(-1);
  const constants: RestoreStep[] = [];
  const links: Constraint[] = [];
  store.entries.forEach((_, variable) => {
    const isRoot = store.isRoot(variable);
    if (work.eliminated.has(variable) || (!isRoot && !used[variable])) return;
    const value = store.valueOf(variable);
    if (value === undefined || used[variable]) positions[variable] = kept.push(variable) - 1;
    else constants.push({ variable, variables: [], coefficients: [], constant: value, divisor: 1 });
    if (isRoot || value !== undefined) return;
    const { source, scale, offset } = store.viewOf(variable);
    links.push(withOrigin(equation(variable, source, scale, offset), store.originOf(variable)!, variable));
  });

  const variables = kept.map((variable): Variable => {
    const { name, introduced, encoding } = store.entries[variable];
    const domain = store.domainOf(variable);
    return encoding ? { name, domain, introduced, encoding } : { name, domain, introduced };
  });
  const model = {
    variables,
    constraints: [...links, ...constraints].map((constraint) => reducedConstraint(constraint, positions, work)),
    ...(work.objective && { objective: reducedObjective(work.objective, positions, work) }),
    search: search.map((hint) => reducedHint(hint, positions, work)).filter((hint) => hint.variables.length > 0),
    outputs: [],
  };
  const restoration = {
    size,
    kept: kept.map((variable) => (variable < size ? variable : -1)),
    steps: [...constants, ...store.steps.toReversed()],
  };
  const hints = globals && { globals: reducedGlobals(globals, restoration) };
  return { model: { ...model, ...hints }, refuted: false, restoration };
}

function reducedConstraint(constraint: Constraint, positions: Int32Array, work: Workspace): Constraint {
  const store = work.variables;
  const reduced = renumbered(constraint, (variable) => positions[variable]);
  if ("rows" in reduced) Object.assign(reduced, { rows: work.rowFilter.intern(reduced.rows) });
  const { defines } = constraint;
  if (defines === undefined) return reduced;
  const scope = store.valueOf(defines) === undefined ? scopeOf(constraint) : [];
  const defined = [store.representative(defines), store.rootOf(defines)].find((each) => scope.includes(each));
  return withOrigin(reduced, constraint.origin, defined === undefined ? undefined : positions[defined]);
}

function reducedObjective(objective: Objective, positions: Int32Array, { variables: store }: Workspace): Objective {
  const sum = overRoots(objective, store, undefined);
  const constant = exactly(objective.constant + sum.constant, undefined);
  exactly(sumMagnitude(sum, store) + Math.abs(constant), undefined);
  const variables = sum.variables.map((variable) => positions[variable]);
  return { coefficients: sum.coefficients, variables, constant, unit: objective.unit };
}

/** A view gives way to its root. Where all of them run against their roots, the choices are mirrored. */
function reducedHint(hint: SearchHint, positions: Int32Array, { variables: store }: Workspace): SearchHint {
  const views = hint.variables
    .map((variable) => store.viewOf(variable))
    .filter(({ source }) => positions[source] >= 0 && store.valueOf(source) === undefined);
  const isMirrored = views.every(({ scale }) => scale < 0);
  const choice = (name: string): string => (isMirrored && MIRRORED_CHOICES.get(name)) || name;
  return {
    variables: [...new Set(views.map(({ source }) => positions[source]))],
    variableChoice: choice(hint.variableChoice),
    valueChoice: choice(hint.valueChoice),
  };
}
