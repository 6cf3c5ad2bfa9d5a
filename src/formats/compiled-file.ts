import * as v from "valibot";
import { firstViolation } from "../model/holds.js";
import { type Constraint, type Derivation, type Model } from "../model/model.js";
import { formatSolution, objectiveAt, outputValues } from "../model/output.js";
import { approximationsOf, restore, type Restoration } from "../presolve/presolved.js";
import type { ConstrainedDecoding } from "../qubo/constrained-decoding.js";
import { decoderOf, type Decoding } from "../qubo/decoding.js";
import type { FiredRule } from "../reformulate/rule.js";
import { QuboError } from "../support/errors.js";
import { firstMisfit } from "./compiled-references.js";
import { VERSIONS, type StoredConstraint, type StoredFile } from "./compiled-schema.js";
import type { Exportable, OutputModel } from "./compiled-text.js";
import { integer, parseJson, printable, validated } from "./json.js";

/** All that is needed to decode a sample and check it. */
export interface StoredQubo {
  readonly bits: number;
  /** As parsed, before presolve. */
  readonly model: Model;
  readonly refuted: boolean;
  readonly restoration: Restoration;
  readonly decoding: Decoding;
  /** Given in a file. */
  readonly constrained?: ConstrainedDecoding;
  /** Those that changed the model before it was translated. */
  readonly rules: readonly FiredRule[];
  readonly outputModel?: OutputModel;
}

export type DecodedSample = { text: string; values: Map<string, unknown>; objective?: number } | { fault: string };

const WHAT = "qubo-ts file";
const signature = v.object({
  format: v.literal("qubo-ts"),
  version: v.pipe(integer, v.minValue(1)),
});

export function storedQubo(compiled: Exportable): StoredQubo {
  const { qubo, presolved } = compiled;
  const { refuted, restoration } = presolved;
  const model = { ...compiled.model, approximations: approximationsOf(compiled) };
  return { bits: qubo.bits, model, refuted, restoration, decoding: qubo.decoding, rules: qubo.rules };
}

/** Reads and validates what `compile` wrote in its default format. */
export function readCompiled(text: string, file: string): StoredQubo {
  return storedQuboIn(parseCompiled(text, file), file);
}

/** The file's fields, in the form of the latest version. */
export function parseCompiled(text: string, file: string): StoredFile {
  const data = parseJson(text, file);
  const { version } = validated(signature, data, `${WHAT}, as "compile --format json" writes`, { file });
  if (version > VERSIONS.length) {
    const cause = `this ${WHAT} has version ${version}, and this release reads up to version ${VERSIONS.length}`;
    throw new QuboError(`${cause}: upgrade qubo-ts`, { file });
  }
  const stored = validated(VERSIONS[version - 1], data, WHAT, { file });
  const misfit = firstMisfit(stored);
  if (misfit) throw new QuboError(`not a valid ${WHAT}: ${misfit}: a position or a length is out of range`, { file });
  return stored;
}

export function storedQuboIn(stored: StoredFile, file: string): StoredQubo {
  const { bits, refuted, layouts, restoration, variables, objective, outputs, floats, approximations } = stored;
  const constraintOf = constraintReader(stored, file);
  const derivationsOf = (definitions: StoredFile["definitions"]): Derivation[] =>
    definitions.map(({ target, relation }) => ({ target, relation: constraintOf(relation) }));
  const size = restoration.kept.length;
  // Before version 3, the constrained model had each variable of the presolved model.
  const { places = size, definitions = [] } = stored.constrained ?? {};
  return {
    bits,
    refuted,
    rules: stored.rules,
    outputModel: stored.outputModel,
    decoding: { layouts, derivations: derivationsOf(stored.definitions), size },
    constrained: { size, places, derivations: derivationsOf(definitions) },
    restoration: { ...restoration, size: variables.length },
    model: {
      variables: variables.map((variable) => ({ ...variable, introduced: false })),
      constraints: stored.constraints.map(constraintOf),
      objective,
      search: [],
      outputs,
      approximations,
      floats: floats && {
        ...floats,
        checks: floats.checks.map((check) => ({ ...check, origin: { ...check.origin, file } })),
      },
    },
  };
}

function constraintReader({ tables }: StoredFile, file: string): (stored: StoredConstraint) => Constraint {
  const rowsOfTable = tables.map((rows) => Float64Array.from(rows));
  return (stored) => {
    const origin = { ...stored.origin, file };
    return "table" in stored ? { ...stored, origin, rows: rowsOfTable[stored.table] } : { ...stored, origin };
  };
}

/** What presolve did, if it left nothing to search. */
export function refutation(approximations: readonly string[] = []): string {
  return approximations.length > 0
    ? "found no solution within what was rounded or assumed"
    : "proved that the model has no solution";
}

/** The solution that a 0 or 1 for each bit stands for, or why there is none. Only the decision variables' bits matter. */
export function decodeSample(stored: StoredQubo, bits: ArrayLike<number>): DecodedSample {
  const { model, decoding, restoration } = stored;
  const { values: reduced, invalid } = decoderOf(decoding)(bits);
  if (invalid.length > 0) {
    const { kind } = decoding.layouts[invalid[0]];
    const name = model.variables[restoration.kept[invalid[0]]]?.name ?? "an auxiliary variable";
    return { fault: printable(`the bits of ${name} are no valid ${kind === "shared" ? "one-hot" : kind} encoding`) };
  }
  return decodeValues(stored, reduced);
}

/** The same for values of the presolved model's variables. */
export function decodeValues({ model, restoration, refuted }: StoredQubo, reduced: ArrayLike<number>): DecodedSample {
  if (refuted) return { fault: `presolve ${refutation(model.approximations)}` };
  const values = restore(restoration, reduced);
  const violation = firstViolation(model, values);
  if (violation !== undefined) return { fault: printable(violation) };

  const solution = { text: formatSolution(model, values), values: outputValues(model, values) };
  return model.objective ? { ...solution, objective: objectiveAt(model, values) } : solution;
}
