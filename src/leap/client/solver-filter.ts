import { isDeepStrictEqual as same } from "node:util";
import { QuboError } from "../../support/errors.js";
import { formatIdentity, type Solver } from "./replies.js";

/** Ocean's choice of solver: each key is a path to a feature, with `__` between steps and before an operator. */
export type Filter = Readonly<Record<string, unknown>>;

export const isSet = (value: unknown): boolean => value !== undefined && value !== null;
const ends = (value: unknown): number[] => [value].flat().map(Number);
const has = (whole: unknown, part: unknown): boolean => {
  if (Array.isArray(whole)) return whole.some((member) => same(member, part));
  return typeof whole === "string" ? whole.includes(String(part)) : Object.hasOwn(whole ?? {}, String(part));
};
const covers = (outer: unknown, inner: unknown): boolean =>
  Math.min(...ends(outer)) <= Math.min(...ends(inner)) && Math.max(...ends(inner)) <= Math.max(...ends(outer));
const isSubset = (part: unknown, whole: unknown): boolean =>
  Array.isArray(part) && part.every((member) => has(whole, member));

/** In Ocean, an identity with a null version is one without a version. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, each]) => (isSet(each) ? [[key, withoutNulls(each)]] : [])),
  );
}

const OPERATORS = new Map<string, (feature: unknown, wanted: unknown) => boolean>([
  ["eq", (feature, wanted) => same(withoutNulls(feature), withoutNulls(wanted))],
  ["lt", (feature, wanted) => compare(feature, wanted) < 0],
  ["lte", (feature, wanted) => compare(feature, wanted) <= 0],
  ["gt", (feature, wanted) => compare(feature, wanted) > 0],
  ["gte", (feature, wanted) => compare(feature, wanted) >= 0],
  ["available", (_, wanted) => Boolean(wanted)],
  ["regex", (feature, wanted) => wholeMatcher(String(wanted)).test(String(feature))],
  ["covers", covers],
  ["within", (feature, wanted) => covers(wanted, feature)],
  ["in", (feature, wanted) => has(wanted, feature)],
  ["contains", has],
  ["issubset", isSubset],
  ["issuperset", (feature, wanted) => isSubset(wanted, feature)],
]);

/** Compares numbers by value, and text with its digits read as numbers, so that version 2.10 follows 2.9. */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return String(a).localeCompare(String(b), "en", { numeric: true });
}

function wholeMatcher(pattern: string): RegExp {
  try {
    return new RegExp(`^(?:${pattern})$`);
  } catch {
    throw new QuboError("the Leap solver filter holds an invalid regular expression");
  }
}

/** Reads a name, `name;graph_id=ID`, or a JSON object. */
export function parseFilter(text: string | undefined): Filter {
  if (text === undefined) return {};
  try {
    if (text.startsWith("{")) return JSON.parse(text) as Filter;
    const [name, ...version] = text.split(";");
    const pairs = version.map((part) => part.split("=").map(decodeURIComponent));
    return { name: decodeURIComponent(name), ...Object.fromEntries(pairs.map(([key, id]) => [`version__${key}`, id])) };
  } catch {
    throw new QuboError('the Leap setting "solver" must be a name, "name;graph_id=ID" or a JSON object');
  }
}

/** A solver's properties, and the features that Ocean derives from them. */
export function featuresOf({ identity, status, avg_load, properties }: Solver): Readonly<Record<string, unknown>> {
  return {
    ...properties,
    identity,
    name: identity.name,
    id: formatIdentity(identity),
    graph_id: identity.version?.graph_id,
    version: identity.version ?? properties.version,
    online: status.toUpperCase() === "ONLINE",
    avg_load,
    qpu: properties.category === "qpu",
    hybrid: properties.category === "hybrid",
    software: properties.category === "software",
    num_active_qubits: Array.isArray(properties.qubits) ? properties.qubits.length : undefined,
    lower_noise: has(properties.tags, "lower_noise"),
    has_flux_biases: has(properties.parameters, "flux_biases"),
    has_anneal_schedule: has(properties.parameters, "anneal_schedule"),
    properties,
  };
}

export function featureAt(solver: Solver, path: readonly string[]): unknown {
  const step = (value: unknown, key: string): unknown => (value as Record<string, unknown> | undefined)?.[key];
  return path.reduce(step, featuresOf(solver));
}

export function matches(solver: Solver, filter: Filter): boolean {
  return Object.entries(filter).every(([key, wanted]) => {
    if (key === "order_by") return true;
    const path = key.split(/__|\./);
    const named = path.length > 1 && OPERATORS.has(path[path.length - 1]) ? path.pop() : undefined;
    const parameter = featureAt(solver, ["parameters", ...path]);
    // The bare name of a parameter asks whether the solver has it.
    const operator = named ?? (isSet(parameter) ? "available" : "eq");
    const feature = parameter ?? featureAt(solver, path);
    if (!isSet(feature)) return operator === "available" ? !wanted : operator === "eq" && wanted === null;
    return OPERATORS.get(operator)?.(feature, wanted);
  });
}
