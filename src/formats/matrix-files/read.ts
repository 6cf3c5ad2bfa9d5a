import { MatrixBuilder } from "../../qubo/matrix.js";
import { QuboError } from "../../support/errors.js";
import { decodeText, type Warn } from "../../support/text.js";
import { parseCompiled, storedQuboIn } from "../compiled-file.js";
import { readCoo, readQbsolv } from "./coordinates.js";
import { readBqm, readBqmJson } from "./dimod.js";
import { checkSize, massOf, numbered, type MatrixFile, type Vartype } from "./matrix-file.js";
import { matrixFormatOf } from "./recognise.js";

export interface MatrixReadOptions {
  /** For a coo file that does not state it. */
  readonly vartype?: Vartype;
  readonly onWarning?: Warn;
}

/** Far enough below the largest double that no sum of a search overflows. */
const MAX_MASS = 1e300;

/** Reads a coo, ising, qbsolv, bqm, bqm-json or compiled json file. Entries on one pair of variables add up. */
export function readMatrixFile(bytes: Uint8Array, file: string, options: MatrixReadOptions = {}): MatrixFile {
  const read = readByFormat(bytes, file, options);
  if (options.vartype && options.vartype !== read.vartype)
    throw new QuboError(`the file's vartype is ${read.vartype}, and not ${options.vartype}`, { file });
  const mass = massOf(read.matrix);
  if (!(mass <= MAX_MASS))
    throw new QuboError(`the coefficients are not finite, or add up to over ${MAX_MASS}`, { file });
  if (mass > Number.MAX_SAFE_INTEGER)
    options.onWarning?.(
      `${file}: the coefficients add up to more than 2^53, so energies are rounded by about ${(mass * Number.EPSILON).toPrecision(1)}`,
    );
  return read;
}

function readByFormat(bytes: Uint8Array, file: string, { vartype, onWarning }: MatrixReadOptions): MatrixFile {
  const format = matrixFormatOf(bytes, file);
  if (format === "bqm") return readBqm(bytes, file);
  if (format === "cqm" || format === "lp" || format === undefined) {
    const found = format ? `${format} files are only written` : "this is no matrix file";
    throw new QuboError(`${found}; those that are read are coo, ising, qbsolv, bqm, bqm-json and json`, { file });
  }
  const text = decodeText(bytes, file);
  if (format === "json") return readCompiledMatrix(text, file);
  if (format === "bqm-json") return readBqmJson(text, file);
  if (format === "qbsolv") return readQbsolv(text, file);
  return readCoo(text, file, (stated) => {
    if (!stated && !vartype)
      onWarning?.(`${file} has no line "# vartype=…", and is read as BINARY; for spins, give the vartype SPIN`);
    return stated ?? vartype ?? "BINARY";
  });
}

function readCompiledMatrix(text: string, file: string): MatrixFile {
  const content = parseCompiled(text, file);
  checkSize(content.bits, content.terms.length - content.bits, { file });
  const builder = new MatrixBuilder(content.bits);
  builder.addConstant(content.offset);
  for (const [i, j, value] of content.terms) builder.add(i, j, value);
  return {
    vartype: "BINARY",
    matrix: builder.build(),
    labels: numbered(content.bits),
    stored: storedQuboIn(content, file),
  };
}
