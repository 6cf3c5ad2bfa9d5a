import { QuboError, type Place } from "../support/errors.js";
import { parseJson, type Json, type JsonObject } from "./json-text.js";
import {
  excerpt,
  type Call,
  type ConstraintItem,
  type Declaration,
  type Expression,
  type Item,
  type Range,
  type ScalarType,
  type SetLiteral,
  type SolveItem,
} from "./syntax.js";

const TYPES: ReadonlyMap<string, ScalarType> = new Map([
  ["bool", "bool"],
  ["int", "int"],
  ["float", "float"],
  ["set of int", "set"],
]);

/** The items of a FlatZinc JSON file, as the same model in FlatZinc would have them. */
export function* parseFlatZincJson(text: string, file: string): Generator<Item> {
  const root = objectOf(parseJson(text, file), "FlatZinc JSON", { file });
  if (!root.fields.has("variables"))
    throw new QuboError('this JSON is not FlatZinc: it has no "variables"', root.place);
  const version = root.fields.has("version") ? stringField(root, "version") : "1.0";
  if (version.split(".")[0] !== "1") {
    throw new QuboError(`FlatZinc JSON version ${excerpt(version)} is not supported, only version 1`, root.place);
  }
  const variables = namedObjects(root, "variables");
  const arrays = namedObjects(root, "arrays");
  const output = new Set(listField(root, "output"));
  for (const name of output) {
    if (typeof name !== "string") throw new QuboError('"output" must list names', root.place);
    if (!variables.has(name) && !arrays.has(name)) {
      throw new QuboError(`"output" lists ${excerpt(name)}, which is not declared`, root.place);
    }
  }
  for (const [name, variable] of aliasesLast(variables)) yield variableOf(name, variable, output.has(name));
  for (const [name, array] of arrays) yield arrayOf(name, array, output.has(name));
  for (const entry of listField(root, "constraints")) yield constraintOf(objectOf(entry, "a constraint", root.place));
  yield solveOf(objectOf(root.fields.get("solve"), '"solve"', root.place));
}

/** The keys of a JSON object have no order, so a variable may come before the one that it is an alias of. */
function* aliasesLast(variables: ReadonlyMap<string, JsonObject>): Generator<[string, JsonObject]> {
  const waiting = new Map(variables);
  for (const first of variables.keys()) {
    const chain: [string, JsonObject][] = [];
    for (let name: Json | undefined = first; typeof name === "string" && waiting.has(name);) {
      const variable: JsonObject = waiting.get(name)!;
      waiting.delete(name);
      chain.push([name, variable]);
      name = variable.fields.get("rhs");
    }
    yield* chain.reverse();
  }
}

function variableOf(name: string, variable: JsonObject, isOutput: boolean): Declaration {
  const { place, fields } = variable;
  const type = TYPES.get(stringField(variable, "type"));
  if (!type) throw new QuboError(`"type" must be one of: ${[...TYPES.keys()].join(", ")}`, place);
  const annotations = expressionsField(variable, "ann");
  if (isOutput) annotations.push("output_var");
  if (fields.get("introduced") === true) annotations.push("var_is_introduced");
  const domain = fields.has("domain") ? setField(variable, "domain") : undefined;
  const value = fields.has("rhs") ? expressionOf(fields.get("rhs"), place) : undefined;
  return { kind: "declaration", place, name, type, isVariable: true, domain, length: undefined, value, annotations };
}

function arrayOf(name: string, array: JsonObject, isOutput: boolean): Declaration {
  const { place, fields } = array;
  if (!fields.has("a")) throw new QuboError(`the array ${name} has no "a"`, place);
  const { length } = listField(array, "a");
  const annotations = expressionsField(array, "ann");
  if (isOutput) annotations.push("output_var");
  const value = expressionOf(fields.get("a"), place);
  return {
    kind: "declaration",
    place,
    name,
    type: undefined,
    isVariable: true,
    domain: undefined,
    length,
    value,
    annotations,
  };
}

function constraintOf(constraint: JsonObject): ConstraintItem {
  const { name, operands } = callOf(constraint);
  const annotations = expressionsField(constraint, "ann");
  for (const defined of [constraint.fields.get("defines") ?? []].flat()) {
    annotations.push({ kind: "call", name: "defines_var", operands: [expressionOf(defined, constraint.place)] });
  }
  return { kind: "constraint", place: constraint.place, name, operands, annotations };
}

function solveOf(solve: JsonObject): SolveItem {
  const { place, fields } = solve;
  const method = stringField(solve, "method");
  const annotations = expressionsField(solve, "ann");
  if (method === "satisfy") return { kind: "solve", place, goal: undefined, annotations };
  if (method !== "minimize" && method !== "maximize") {
    throw new QuboError('"method" must be one of: satisfy, minimize, maximize', place);
  }
  if (!fields.has("objective")) throw new QuboError(`there is no "objective" to ${method}`, place);
  const goal = { maximize: method === "maximize", objective: expressionOf(fields.get("objective"), place) };
  return { kind: "solve", place, goal, annotations };
}

function expressionOf(json: Json | undefined, place: Place): Expression {
  if (json === null || json === undefined) throw new QuboError("null is not a FlatZinc value", place);
  if (Array.isArray(json)) {
    if (json.length > 0 && json.every((entry) => typeof entry === "number")) {
      return { kind: "integers", values: Float64Array.from(json) };
    }
    return { kind: "array", entries: json.map((entry) => expressionOf(entry, place)) };
  }
  if (typeof json !== "object" || json.kind === "float") return json;
  if (json.fields.has("set")) return setField(json, "set");
  return json.fields.has("string") ? { kind: "text", text: stringField(json, "string") } : callOf(json);
}

function callOf(call: JsonObject): Call {
  return { kind: "call", name: stringField(call, "id"), operands: expressionsField(call, "args") };
}

function setField(object: JsonObject, key: string): SetLiteral {
  let kind: SetLiteral["kind"] = "intSet";
  const malformed = (): never => {
    throw new QuboError(`"${key}" must list ranges, such as [[1, 3], [5, 5]]`, object.place);
  };
  const endOf = (end: Json): number => {
    if (typeof end === "number") return end;
    if (typeof end !== "object" || end === null || Array.isArray(end) || end.kind !== "float") return malformed();
    kind = "floatSet";
    return end.value;
  };
  const ranges = listField(object, key).map((pair): Range =>
    Array.isArray(pair) && pair.length === 2 ? [endOf(pair[0]), endOf(pair[1])] : malformed(),
  );
  return { kind, ranges };
}

function objectOf(json: Json | undefined, what: string, place: Place): JsonObject {
  if (typeof json === "object" && json !== null && !Array.isArray(json) && json.kind === "object") return json;
  throw new QuboError(`${what} ${json === undefined ? "is missing" : "must be an object"}`, place);
}

function namedObjects({ fields, place }: JsonObject, key: string): Map<string, JsonObject> {
  if (!fields.has(key)) return new Map();
  const parent = objectOf(fields.get(key), `"${key}"`, place);
  return new Map([...parent.fields].map(([name, json]) => [name, objectOf(json, excerpt(name), parent.place)]));
}

function stringField({ fields, place }: JsonObject, key: string): string {
  const json = fields.get(key);
  if (typeof json === "string") return json;
  throw new QuboError(`"${key}" ${json === undefined ? "is missing" : "must be a string"}`, place);
}

/** An absent list is empty. */
function listField({ fields, place }: JsonObject, key: string): Json[] {
  const json = fields.get(key) ?? [];
  if (Array.isArray(json)) return json;
  throw new QuboError(`"${key}" must be an array`, place);
}

function expressionsField(object: JsonObject, key: string): Expression[] {
  return listField(object, key).map((entry) => expressionOf(entry, object.place));
}
