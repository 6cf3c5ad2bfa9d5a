import { MatrixBuilder } from "../../qubo/matrix.js";
import { QuboError, type Place } from "../../support/errors.js";
import { printable } from "../json.js";
import { checkSize, numbered, type MatrixFile, type Vartype } from "./matrix-file.js";

// The formats with one line "i j value" for each term.

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const INDEX = /^\+?\d+(?:\.0*)?$/;
const SETTING = /\b(vartype|offset)[ \t]*[:=][ \t]*"?([^\s;"]*?)[,;"]*(?:\s|$)/gi;

interface Term {
  readonly i: number;
  readonly j: number;
  readonly value: number;
}

/** What comments say, as in "# vartype=SPIN". */
interface Settings {
  vartype?: Vartype;
  offset: number;
}

/** dimod's COO text. Its labels are any whole numbers. `vartypeOf` is told what the file states, if anything. */
export function readCoo(text: string, file: string, vartypeOf: (stated?: Vartype) => Vartype): MatrixFile {
  const settings: Settings = { offset: 0 };
  const terms: Term[] = [];
  const used = new Set<number>();
  for (const { line, place } of linesOf(text, file)) {
    if (/^"?#(?!N\/A|[A-Z/0]+[!?])/.test(line)) readSettings(line, settings, place);
    else if (terms.length > 0 || !isHeading(line)) {
      const term = termOn(line, place);
      terms.push(term);
      checkSize(used.add(term.i).add(term.j).size, terms.length - used.size, place);
    }
  }
  if (terms.length === 0 && !settings.vartype) throw new QuboError('the file has no line "i j value"', { file });
  const labels = [...used].sort((a, b) => a - b);
  const positions = new Map(labels.map((label, position) => [label, position]));
  const builder = new MatrixBuilder(labels.length);
  builder.addConstant(settings.offset);
  for (const { i, j, value } of terms) builder.add(positions.get(i)!, positions.get(j)!, value);
  return { vartype: vartypeOf(settings.vartype), matrix: builder.build(), labels };
}

/** qbsolv's text: comments that start with c, the line "p qubo TOPOLOGY VARIABLES DIAGONALS COUPLERS", and the terms. */
export function readQbsolv(text: string, file: string): MatrixFile {
  const settings: Settings = { offset: 0 };
  const found = { diagonals: 0, couplers: 0 };
  let header: (typeof found & { builder: MatrixBuilder; place: Place }) | undefined;
  for (const { line, place } of linesOf(text, file)) {
    if (/^c/i.test(line)) readSettings(line, settings, place);
    else if (header) {
      const { i, j, value } = termOn(line, place);
      const { bits } = header.builder;
      if (Math.max(i, j) >= bits)
        throw new QuboError(`the p line allows variables 0 to ${bits - 1}, and not ${Math.max(i, j)}`, place);
      header.builder.add(i, j, value);
      found[i === j ? "diagonals" : "couplers"]++;
    } else if (/^p\s/i.test(line)) {
      const counts = /^p\s+qubo\s+\S+\s+(\d+)\s+(\d+)\s+(\d+)$/i.exec(line)?.slice(1).map(Number);
      if (!counts) throw new QuboError('expected "p qubo 0 VARIABLES DIAGONALS COUPLERS"', place);
      const [variables, diagonals, couplers] = counts;
      checkSize(variables, couplers, place);
      header = { builder: new MatrixBuilder(variables), diagonals, couplers, place };
    } else if (/^\d+\s+\d+\s/.test(line)) throw new QuboError("a term comes before the p line", place);
  }
  if (!header) throw new QuboError('the file has no line "p qubo"', { file });
  for (const kind of ["diagonals", "couplers"] as const) {
    if (found[kind] !== header[kind])
      throw new QuboError(
        `the p line announces ${header[kind]} ${kind}, and the file has ${found[kind]}`,
        header.place,
      );
  }
  const { builder } = header;
  builder.addConstant(settings.offset);
  return { vartype: "BINARY", matrix: builder.build(), labels: numbered(builder.bits) };
}

/** Trimmed, and without those that are blank or a spreadsheet's empty row. */
function* linesOf(text: string, file: string): Iterable<{ line: string; place: Place }> {
  let number = 0;
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (/[^\s,;]/.test(content)) yield { line: content.trim(), place: { file, line: number } };
  }
}

/** Such as "i,j,value". Any other order of the columns is refused as no term. */
function isHeading(line: string): boolean {
  return /^(i j|u v|row col(umn)?|head tail|source target) [a-z_]\w*$/i.test(fieldsOf(line).join(" ").trim());
}

/** Commas part the fields only if nothing else does. Beside semicolons they are decimal marks. */
function fieldsOf(line: string): string[] {
  const bare = line.replace(/\s+#.*|"/g, "");
  if (bare.includes(";")) return bare.split(";").map((field) => field.trim().replace(",", "."));
  return bare.split(/^[^\s,]+\s*,/.test(bare) ? /\s*,\s*/ : /\s+/);
}

function termOn(line: string, place: Place): Term {
  const fields = fieldsOf(line);
  while (fields.at(-1) === "") fields.pop();
  if (fields.length !== 3) throw new QuboError(printable(`expected "i j value", found "${line}"`), place);
  const [i, j] = fields.slice(0, 2).map((field) => {
    if (INDEX.test(field) && Number.isSafeInteger(Number(field))) return Number(field);
    throw new QuboError(printable(`expected a variable's number, from 0, found "${field}"`), place);
  });
  return { i, j, value: numberIn(fields[2], place) };
}

function numberIn(field: string, place: Place): number {
  const plain = field.replace("−", "-");
  if (NUMBER.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
  throw new QuboError(printable(`expected a finite number such as -1.5, found "${field}"`), place);
}

function readSettings(comment: string, settings: Settings, place: Place): void {
  for (const [, name, value] of comment.matchAll(SETTING)) {
    const vartype = value.toUpperCase();
    if (name.toLowerCase() === "offset") settings.offset = numberIn(value, place);
    else if (vartype === "BINARY" || vartype === "SPIN") settings.vartype = vartype;
    else throw new QuboError(printable(`expected the vartype BINARY or SPIN, found "${value}"`), place);
  }
}
