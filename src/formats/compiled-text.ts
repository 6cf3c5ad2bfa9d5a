import type { Constraint, Derivation, Model, Origin } from "../model/model.js";
import { approximationsOf, type Presolved } from "../presolve/presolved.js";
import { MatrixBuilder, type Matrix } from "../qubo/matrix.js";
import type { Qubo } from "../qubo/qubo.js";
import { constrainedDecoding } from "../translate/constrained/constrain.js";
import { VERSIONS, type StoredConstraint, type WrittenFile } from "./compiled-schema.js";
import { jsonArray, spellCouplers, spellLinear } from "./text.js";

/** A model, what presolve made of it, and the QUBO of that. */
export interface Exportable {
  readonly model: Model;
  readonly presolved: Presolved;
  readonly qubo: Qubo;
}

/** MiniZinc that prints a solution of the FlatZinc in every output mode, and the release that wrote it. */
export type OutputModel = NonNullable<WrittenFile["outputModel"]>;

/** Our own JSON, in its latest version: the matrix, and then all that decoding and checking a sample needs. */
export function* compiledText(
  matrix: Matrix,
  { model, presolved, qubo }: Omit<Exportable, "qubo"> & { qubo: Pick<Qubo, "weighting" | "rules" | "decoding"> },
  outputModel?: OutputModel,
): Iterable<string> {
  const tables = new Map<Float64Array, number>();
  const { kept, steps } = presolved.restoration;
  const approximations = approximationsOf({ model, presolved });
  const checks = model.floats?.checks.map((check) => ({ ...check, origin: storedOrigin(check.origin) })) ?? [];
  const constrained = constrainedDecoding(presolved.model);
  const stored = (derivations: readonly Derivation[]): WrittenFile["definitions"] =>
    derivations.map(({ target, relation }) => ({ target, relation: storedConstraint(relation, tables) }));
  const fields: Omit<WrittenFile, "bits" | "offset" | "terms" | "tables"> = {
    weights: qubo.weighting.kind,
    objectiveScale: qubo.weighting.objective,
    rules: qubo.rules,
    approximations: approximations.length > 0 ? approximations : undefined,
    refuted: presolved.refuted,
    layouts: qubo.decoding.layouts,
    definitions: stored(qubo.decoding.derivations),
    constrained: { places: constrained.places, definitions: stored(constrained.derivations) },
    restoration: { kept, steps },
    variables: model.variables.map(({ name, domain }) => ({ name, domain })),
    constraints: model.constraints.map((constraint) => storedConstraint(constraint, tables)),
    objective: model.objective,
    outputs: model.outputs,
    outputModel,
    floats: model.floats && { ...model.floats, checks },
  };

  yield `{"format":"qubo-ts","version":${VERSIONS.length},"bits":${matrix.bits},"offset":${matrix.offset},\n"terms":`;
  yield* jsonArray(terms(matrix));
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    yield `,\n"${key}":`;
    yield* Array.isArray(value) ? jsonArray(value.map(toJson), ",\n") : [toJson(value)];
  }
  yield `,\n"tables":`;
  yield* jsonArray(
    Array.from(tables.keys(), (rows) => `[${rows.join()}]`),
    ",\n",
  );
  yield "}\n";
}

/** The same without any bits, which is enough to decode samples of the constrained model. */
export function textWithoutQubo({ model, presolved }: Omit<Exportable, "qubo">, outputModel?: OutputModel): string {
  const layouts = presolved.model.variables.map(() => ({ kind: "defined", otherwise: 0 }) as const);
  const decoding = { layouts, derivations: [], size: layouts.length };
  const qubo = { weighting: { kind: "proved", objective: 1 }, rules: [], decoding } as const;
  return [...compiledText(new MatrixBuilder(0).build(), { model, presolved, qubo }, outputModel)].join("");
}

function* terms(matrix: Matrix): Iterable<string> {
  const spell = (i: number, j: number, value: number): string => (value === 0 ? "" : `[${i},${j},${value}]`);
  for (const term of spellLinear(matrix, spell)) if (term) yield term;
  yield* spellCouplers(matrix, spell);
}

/** Leaves out the source file's path and the hints, and numbers each table so that its rows are stored once. */
function storedConstraint(constraint: Constraint, tables: Map<Float64Array, number>): StoredConstraint {
  const replaced = { origin: storedOrigin(constraint.origin), defines: undefined, rows: undefined };
  if (!("rows" in constraint)) return { ...constraint, ...replaced };
  const table = tables.get(constraint.rows) ?? tables.size;
  tables.set(constraint.rows, table);
  return { ...constraint, ...replaced, table };
}

function storedOrigin({ predicate, label, line }: Origin): Omit<Origin, "file"> {
  return { predicate, label, line };
}

/** JSON has no infinities, so they become the strings "Infinity" and "-Infinity". */
function toJson(data: unknown): string {
  return JSON.stringify(data, (_, value) => (value === Infinity || value === -Infinity ? String(value) : value));
}
