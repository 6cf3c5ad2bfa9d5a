import { highest, isFixed, lowest } from "../model/domain.js";
import {
  scopeOf,
  sumRange,
  type Constraint,
  type Dependency,
  type Linear,
  type Model,
  type Table,
} from "../model/model.js";
import { identifiesRows } from "../model/rows.js";

/** A local search moves the variables without a definition, and a translation gives them bits. */
export type Purpose = "search" | "translation";

interface Candidate extends Dependency {
  readonly priority: number;
}

// How sure we are that the modeller thinks of the target as derived.
const GUESSED = 1;
const RESULT = 2;
const HINTED = 3;
const YIELDING = 0.5;
/** A variable or constraint that lost its place to a cycle gets this many tries. */
const ROUNDS = 3;
/** The share of the other terms' range that a variable must span to pass for their result. */
const TAKEN_UP = 0.8;

/**
 * At most one dependency for each variable and each constraint, without cycles, inputs before targets.
 * For a translation, a short definition is better than a long one, and a member of a permutation may be defined too.
 */
export function findDependencies(model: Model, purpose: Purpose): Dependency[] {
  const survey = surveyOf(model, purpose);
  const byLength = purpose === "translation" ? 1 : 0;
  let candidates = model.constraints
    .flatMap((constraint) => candidatesOf(constraint, model, survey))
    .sort((a, b) => b.priority - a.priority || byLength * (a.inputs.length - b.inputs.length));
  const chosen = new Array<Candidate | undefined>(model.variables.length);
  let ordered: Candidate[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const used = new Set(ordered.map(({ constraint }) => constraint));
    const waiting = candidates.filter((candidate) => {
      if (chosen[candidate.target] || used.has(candidate.constraint)) return true;
      chosen[candidate.target] = candidate;
      used.add(candidate.constraint);
      return false;
    });
    if (waiting.length === candidates.length) break;
    candidates = waiting;
    ordered = breakCycles(chosen);
  }
  return ordered;
}

interface Survey {
  /** The modeller's own variables in permutation-like constraints. Moves serve them better than a definition would. */
  readonly arranged: ReadonlySet<number>;
  /** By variable: the number of tables that it is in. */
  readonly tablesOf: Int32Array;
  readonly purpose: Purpose;
}

function surveyOf({ constraints, variables }: Model, purpose: Purpose): Survey {
  const scopes = (...kinds: Constraint["kind"][]): number[] =>
    constraints.filter(({ kind }) => kinds.includes(kind)).flatMap(scopeOf);
  const tablesOf = new Int32Array(variables.length);
  for (const variable of scopes("table")) tablesOf[variable]++;
  const arranged = scopes("allDifferent", "inverse", "circuit").filter((variable) => !variables[variable].introduced);
  return { arranged: new Set(arranged), tablesOf, purpose };
}

function candidatesOf(constraint: Constraint, model: Model, survey: Survey): Candidate[] {
  const scope = scopeOf(constraint);
  const offer = (target: number, priority: number): Candidate[] => {
    const inputs = scope.filter((variable) => variable !== target);
    if (inputs.length !== scope.length - 1 || isFixed(model.variables[target].domain)) return [];
    // A cycle through an array is cut at the look-up, so that every link of a chain along a tour has one form.
    const yields = constraint.kind === "element" && survey.purpose === "search" ? YIELDING : 0;
    return [{ constraint, target, inputs, priority: (constraint.defines === target ? HINTED : priority) - yields }];
  };
  switch (constraint.kind) {
    case "reifiedLinear":
      return constraint.half ? [] : offer(constraint.control, RESULT);
    case "element":
    case "arithmetic":
    case "extremum":
      return offer(constraint.result, RESULT);
    case "linear":
      return equationTargets(constraint, model, survey).flatMap((target) => offer(target, GUESSED));
    case "table":
      return tableTargets(constraint, model, survey).flatMap((target) => offer(target, GUESSED));
    default:
      return [];
  }
}

/** Terms with a unit coefficient: the hinted one, either side of a view, or one wide enough to take up the rest. */
function equationTargets(equation: Linear & Constraint, model: Model, { arranged, purpose }: Survey): number[] {
  const { coefficients, variables, allowed, defines } = equation;
  if (!isFixed(allowed)) return [];
  const spanOf = (variable: number): number =>
    highest(model.variables[variable].domain) - lowest(model.variables[variable].domain);
  const units = variables.filter((_, term) => Math.abs(coefficients[term]) === 1);
  if (variables.length === 2) return units.toSorted((a, b) => b - a);
  if (defines !== undefined && units.includes(defines)) return [defines];
  const [low, high] = sumRange(equation, model.variables);
  const widest = variables.reduce((most, variable) => Math.max(most, spanOf(variable)), 0);
  const standsOut = variables.filter((variable) => spanOf(variable) === widest).length === 1;
  const takesUpRest = purpose === "translation" && standsOut && 2 * widest >= TAKEN_UP * (high - low);
  return units
    .filter((variable) => (takesUpRest || !arranged.has(variable)) && spanOf(variable) === widest && widest > 1)
    .filter(() => standsOut || 2 * widest >= high - low);
}

/** Columns that the others determine. In a wide table, only one that looks derived, such as a cost or a next state. */
function tableTargets(table: Table & Constraint, model: Model, { tablesOf }: Survey): number[] {
  if (table.forbidden) return [];
  const { variables } = table;
  const columns = variables.map((_, column) => column);
  const othersRecur = variables.filter((variable) => tablesOf[variable] > 1).length === variables.length - 1;
  const looksDerived = (column: number): boolean =>
    variables.length === 2 ||
    variables[column] === table.defines ||
    (othersRecur && tablesOf[variables[column]] === 1) ||
    (column === variables.length - 1 && model.variables[variables[column]].introduced);
  return columns
    .filter((column) => looksDerived(column) && identifiesRows(table, columns.toSpliced(column, 1)))
    .reverse()
    .map((column) => variables[column]);
}

/** Depth-first search that drops the weakest dependency on each cycle, and lists the rest with inputs first. */
function breakCycles(chosen: (Candidate | undefined)[]): Candidate[] {
  const ordered: Candidate[] = [];
  const finished = new Uint8Array(chosen.length);
  const depthOf = new Int32Array(chosen.length).fill(-1);
  const path: { dependency: Candidate; next: number }[] = [];
  const enter = (variable: number): void => {
    const dependency = chosen[variable];
    if (dependency && !finished[variable]) depthOf[variable] = path.push({ dependency, next: 0 }) - 1;
  };
  const leaveFrom = (depth: number): void => {
    while (path.length > depth) depthOf[path.pop()!.dependency.target] = -1;
  };
  const pending = [...chosen.keys()];
  for (const start of pending) {
    enter(start);
    while (path.length > 0) {
      const top = path[path.length - 1];
      if (top.next === top.dependency.inputs.length) {
        finished[top.dependency.target] = 1;
        ordered.push(top.dependency);
        leaveFrom(path.length - 1);
        continue;
      }
      const input = top.dependency.inputs[top.next++];
      if (depthOf[input] < 0) {
        enter(input);
        continue;
      }
      let weakest = depthOf[input];
      for (let depth = weakest + 1; depth < path.length; depth++) {
        if (path[depth].dependency.priority < path[weakest].dependency.priority) weakest = depth;
      }
      chosen[path[weakest].dependency.target] = undefined;
      for (const { dependency } of path.slice(weakest + 1)) pending.push(dependency.target);
      leaveFrom(weakest);
    }
  }
  return ordered;
}
