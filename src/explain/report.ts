import { refutation } from "../formats/compiled-file.js";
import type { Exportable } from "../formats/compiled-text.js";
import { approximationsOf } from "../presolve/presolved.js";
import { pairsAmong } from "../qubo/form.js";
import type { Matrix } from "../qubo/matrix.js";
import { energyStep, noiseWarning } from "../qubo/precision.js";
import type { Part, Qubo } from "../qubo/qubo.js";
import { QuboError } from "../support/errors.js";
import { adviceOn } from "./advice.js";
import { constraintRows, groupRows, variableRows, type Row } from "./rows.js";

/** What the text and the page both show. */
export interface Report {
  readonly totals: readonly (readonly [label: string, value: string])[];
  /** Which lines of the model cost most, and what would cost less. */
  readonly advice: readonly string[];
  readonly remarks: readonly string[];
  readonly tables: readonly Table[];
  readonly rows: Readonly<Record<"kinds" | "variables" | "constraints", readonly Row[]>>;
  readonly parts: readonly Part[];
  /** Absent if it was refused, for a reason that is among the remarks. */
  readonly matrix?: Matrix;
}

export interface Table {
  readonly title: string;
  /** The first two columns hold text, and the others numbers. */
  readonly header: readonly string[];
  readonly rows: readonly Row[];
}

export function reportOn(compiled: Exportable): Report {
  const { qubo, presolved } = compiled;
  const parts = qubo.parts();
  const { matrix, refusal } = tryToExpand(qubo);
  const approximations = approximationsOf(compiled);
  const caveats = approximations.map(sentence);
  const table = (title: string, name: string, bits: string, rows: Row[]): Table => ({
    title,
    header: [name, "Encoding", bits, "Couplers", "Weight"],
    rows,
  });
  const rows = {
    kinds: groupRows(parts),
    variables: variableRows(compiled, parts),
    constraints: constraintRows(compiled, parts),
  };
  const tables = [
    table("By kind", "Kind", "Bits", rows.kinds),
    table("Variables", "Variable", "Bits", rows.variables),
    table("Constraints", "Constraint", "Ancillas", rows.constraints),
  ].filter((each) => each.rows.length > 0);

  if (presolved.refuted) {
    return {
      totals: totalsOf(qubo, parts, matrix),
      remarks: [`Presolve ${refutation(approximations)}.`, ...caveats],
      advice: [],
      tables: [],
      rows: { kinds: [], variables: [], constraints: [] },
      parts,
    };
  }
  const remarks = [...caveats, "The tables count couplers before those on one pair of bits are merged."];
  if (qubo.weighting.kind !== "proved")
    remarks.unshift("These weights are not proved, so a ground state may be no solution.");
  if (refusal) remarks.unshift(`The matrix was not built: ${refusal}.`);
  const totals = totalsOf(qubo, parts, matrix);
  const scale = matrix && processorScale(matrix);
  const step = scale ? energyStep(qubo, presolved.model) / scale : Infinity;
  if (scale && step < Infinity) {
    totals.push(
      ["Processor scale", figure(Number(scale.toPrecision(3)))],
      ["Scaled energy step", figure(Number(step.toPrecision(3)))],
    );
  }
  const warning = noiseWarning(step);
  if (warning) remarks.unshift(sentence(warning));
  const advice = adviceOn(compiled, parts, matrix && coefficientRange(matrix));
  return { totals, advice, remarks, tables, rows, parts, matrix };
}

function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/** The divisor that brings the spin form into h ∈ [−4, 4] and J ∈ [−2, 1]. Chains usually need a larger one. */
function processorScale({ linear, rowStart, columns, values }: Matrix): number {
  const fields = linear.map((value) => value / 2);
  let scale = 0;
  for (let row = 0; row < fields.length; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      const coupling = values[at] / 4;
      fields[row] += coupling;
      fields[columns[at]] += coupling;
      scale = Math.max(scale, coupling, -coupling / 2);
    }
  }
  return fields.reduce((most, field) => Math.max(most, Math.abs(field) / 4), scale);
}

export function cellsOf({ name, encoding, bits, couplers, weights }: Row): string[] {
  return [name, encoding, figure(bits), figure(couplers), weights ? span(weights) : ""];
}

/** The least and the greatest size of a coefficient that is not zero, if there is one. */
export function coefficientRange({ linear, values }: Matrix): [number, number] | undefined {
  let [least, most] = [Infinity, 0];
  for (const array of [linear, values]) {
    for (let at = 0; at < array.length; at++) {
      if (array[at] === 0) continue;
      least = Math.min(least, Math.abs(array[at]));
      most = Math.max(most, Math.abs(array[at]));
    }
  }
  return most > 0 ? [least, most] : undefined;
}

function tryToExpand(qubo: Qubo): { matrix?: Matrix; refusal?: string } {
  try {
    return { matrix: qubo.expand() };
  } catch (error) {
    if (error instanceof QuboError) return { refusal: error.message };
    throw error;
  }
}

/** Without the matrix, an upper bound. */
export function couplerCount(bits: number, parts: readonly Part[], matrix: Matrix | undefined): number {
  return (
    matrix?.columns.length ??
    Math.min(
      pairsAmong(bits),
      parts.reduce((sum, part) => sum + part.couplers, 0),
    )
  );
}

function totalsOf(
  { bits, ancillas, weighting, recipe, rules }: Qubo,
  parts: readonly Part[],
  matrix: Matrix | undefined,
): [string, string][] {
  const pairs = pairsAmong(bits);
  const couplers = couplerCount(bits, parts, matrix);
  const bound = matrix ? "" : "at most ";
  const totals: [string, string][] = [
    ["Bits", figure(bits)],
    ["Ancillas", figure(ancillas)],
    ["Couplers", bound + figure(couplers)],
    ["Density", `${bound}${Number(((100 * couplers) / (pairs || 1)).toPrecision(3))}%`],
  ];
  if (matrix) {
    const range = coefficientRange(matrix);
    totals.push(["Coefficient range", range ? span(range) : "none"], ["Offset", figure(matrix.offset)]);
  }
  totals.push(["Weights", weighting.kind], ["Recipe", recipe.join(", ") || "default"]);
  for (const { name, keeps } of rules) totals.push(["Rule", `${name} (keeps ${keeps})`]);
  return totals;
}

function span([low, high]: readonly [number, number]): string {
  return low === high ? figure(low) : `${figure(low)} to ${figure(high)}`;
}

function figure(value: number): string {
  return Number.isInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ",") : String(value);
}
