import * as v from "valibot";
import { firstViolation } from "../model/holds.js";
import { costAt, type Constraint, type Model } from "../model/model.js";
import { formatSolution, outputValues } from "../model/output.js";
import { restore, type Restoration } from "../presolve/presolved.js";
import { decodeBits, type Layout } from "../qubo/layout.js";
import { QuboError } from "../support/errors.js";
import { firstMisfit } from "./compiled-references.js";
import { versionOne, type VersionOne } from "./compiled-schema.js";
import type { Exportable } from "./compiled-text.js";
import { integer, parseJson, printable, validated } from "./json.js";

/** All that is needed to decode a sample and check it. */
export interface StoredQubo {
  readonly bits: number;
  /** As parsed, before presolve. */
  readonly model: Model;
  readonly refuted: boolean;
  readonly restoration: Restoration;
  readonly layouts: readonly Layout[];
}

export type DecodedSample = { text: string; values: Map<string, unknown>; objective?: number } | { fault: string };

const WHAT = "qubo-ts file";
const signature = v.object({
  format: v.literal("qubo-ts"),
  version: v.pipe(integer, v.minValue(1)),
});

export function storedQubo({ model, presolved: { refuted, restoration }, qubo }: Exportable): StoredQubo {
  return { bits: qubo.bits, model, refuted, restoration, layouts: qubo.layouts };
}

/** Reads and validates what `compile` wrote in its default format. */
export function readCompiled(text: string, file: string): StoredQubo {
  const data = parseJson(text, file);
  const { version } = validated(signature, data, `${WHAT}, as "compile --format json" writes`, { file });
  if (version > 1) {
    throw new QuboError(`this ${WHAT} has version ${version}, and this release reads version 1: upgrade qubo-ts`, {
      file,
    });
  }
  const stored = validated(versionOne, data, WHAT, { file });
  const misfit = firstMisfit(stored);
  if (misfit) throw new QuboError(`not a valid ${WHAT}: ${misfit}: a position or a length is out of range`, { file });
  const { bits, refuted, layouts, restoration, variables } = stored;
  return {
    bits,
    refuted,
    layouts,
    restoration: { ...restoration, size: variables.length },
    model: modelOf(stored, file),
  };
}

function modelOf({ variables, constraints, objective, outputs, tables }: VersionOne, file: string): Model {
  const rowsOfTable = tables.map((rows) => Float64Array.from(rows));
  return {
    variables: variables.map((variable) => ({ ...variable, introduced: false })),
    constraints: constraints.map((stored): Constraint => {
      const origin = { ...stored.origin, file };
      return "table" in stored ? { ...stored, origin, rows: rowsOfTable[stored.table] } : { ...stored, origin };
    }),
    objective,
    search: [],
    outputs,
  };
}

/** The solution that a 0 or 1 for each bit stands for, or why there is none. Ancillas do not matter to the check. */
export function decodeSample(stored: StoredQubo, bits: ArrayLike<number>): DecodedSample {
  const { model, layouts, restoration } = stored;
  if (stored.refuted) return { fault: "presolve has proved that the model has no solution" };

  const { values: reduced, invalid } = decodeBits(layouts, bits);
  if (invalid.length > 0) {
    const name = model.variables[restoration.kept[invalid[0]]]?.name ?? "an auxiliary variable";
    return { fault: printable(`the bits of ${name} are no valid ${layouts[invalid[0]].kind} encoding`) };
  }
  const values = restore(restoration, reduced);
  const violation = firstViolation(model, values);
  if (violation !== undefined) return { fault: printable(violation) };

  const solution = { text: formatSolution(model, values), values: outputValues(model, values) };
  return model.objective ? { ...solution, objective: costAt(model, values) / model.objective.unit + 0 } : solution;
}
