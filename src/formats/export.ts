import type { Matrix } from "../qubo/matrix.js";
import { constrain } from "../translate/constrained/constrain.js";
import { bqmJsonText } from "./bqm-json.js";
import { bqmChunks } from "./bqm.js";
import { compiledText, textWithoutQubo, type Exportable, type OutputModel } from "./compiled-text.js";
import { cooText, qbsolvText } from "./coordinates.js";
import { cqmFile } from "./cqm.js";
import { isingOf } from "./ising.js";
import { lpText, quadraticLpText } from "./lp.js";
import type { Format } from "./names.js";
import { inChunks } from "./text.js";

const WRITERS: Record<
  Exclude<Format, "cqm">,
  (matrix: Matrix, compiled: Exportable, outputModel?: OutputModel) => Iterable<string | Uint8Array>
> = {
  json: (matrix, compiled, outputModel) => inChunks(compiledText(matrix, compiled, outputModel)),
  bqm: (matrix) => bqmChunks(matrix),
  "bqm-json": (matrix) => inChunks(bqmJsonText(matrix)),
  coo: (matrix) => inChunks(cooText(matrix, "BINARY")),
  qbsolv: (matrix) => inChunks(qbsolvText(matrix)),
  ising: (matrix) => inChunks(cooText(isingOf(matrix), "SPIN")),
  lp: (matrix) => inChunks(lpText(matrix)),
  "lp-quadratic": (matrix) => inChunks(quadraticLpText(matrix)),
};

/** The file's content, piece by piece. Any refusal comes from this call, before the first piece. */
export function exportChunks(
  compiled: Exportable,
  format: Format,
  options: { maxTerms?: number; outputModel?: OutputModel } = {},
): Iterable<string | Uint8Array> {
  if (format === "cqm")
    return cqmFile(constrain(compiled.presolved), textWithoutQubo(compiled, options.outputModel)).chunks;
  return WRITERS[format](compiled.qubo.expand(options.maxTerms), compiled, options.outputModel);
}
