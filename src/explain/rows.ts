import type { Exportable } from "../formats/compiled-text.js";
import { isFixed } from "../model/domain.js";
import { describeOrigin, type Origin } from "../model/model.js";
import type { Part } from "../qubo/qubo.js";
import { appendTo } from "../support/collections.js";

/** What one variable, one source constraint or one group of them adds to the QUBO. */
export interface Row {
  readonly name: string;
  readonly encoding: string;
  readonly bits: number;
  readonly couplers: number;
  /** The least and the greatest weight of its penalties, if it has any. */
  readonly weights?: readonly [number, number];
  /** Where its bits begin, if it has any. */
  readonly firstBit?: number;
}

const REMOVED = "removed or merged by presolve";

/** The modeller's variables, and the compiler's that take bits. Those that presolve did away with come last. */
export function variableRows({ model, presolved }: Exportable, parts: readonly Part[]): Row[] {
  const own = new Set(
    model.variables.filter(({ introduced, domain }) => !introduced && !isFixed(domain)).map(({ name }) => name),
  );
  const encoded = parts
    .filter(({ role, name, bits }) => role === "variable" && (bits > 0 || own.has(name)))
    .map((part) => rowOf(part.name, [part]));
  const removed = presolved.restoration.steps.flatMap(({ variable, variables, constant, divisor }): Row[] => {
    const { name, introduced, domain } = model.variables[variable];
    if (introduced || isFixed(domain)) return [];
    const sources = variables.slice(0, 3).map((source) => model.variables[source].name);
    if (variables.length > 3) sources.push("…");
    const encoding = sources.length > 0 ? `follows from ${sources.join(", ")}` : `fixed at ${constant / divisor}`;
    return [{ name, encoding, bits: 0, couplers: 0 }];
  });
  return encoded.concat(removed);
}

/** A row for each source constraint, in the order of the file, and the objective. Those without a part come last. */
export function constraintRows({ model }: Exportable, parts: readonly Part[]): Row[] {
  const byOrigin = new Map<Origin | string, Part[]>(model.constraints.map(({ origin }) => [origin, []]));
  for (const part of parts) if (part.role !== "variable") appendTo(byOrigin, part.origin ?? part.name, part);
  return [...byOrigin]
    .sort(([, a], [, b]) => Number(a.length === 0) - Number(b.length === 0))
    .map(([key, own]) => rowOf(typeof key === "string" ? key : describeOrigin(key), own));
}

/** Totals for the variables, for each predicate and for the objective, the largest first. */
export function groupRows(parts: readonly Part[]): Row[] {
  const groups = new Map<string, Part[]>();
  for (const part of parts) {
    appendTo(groups, part.role === "variable" ? "variables" : (part.origin?.predicate ?? part.name), part);
  }
  const rows = Array.from(groups, ([name, own]) =>
    rowOf(name, own, (form) => form.replace(/^(view|function) of .*/s, "$1")),
  );
  return rows.map((row) => ({ ...row, firstBit: undefined })).sort((a, b) => b.bits + b.couplers - a.bits - a.couplers);
}

function rowOf(name: string, parts: readonly Part[], kindOf = (form: string): string => form): Row {
  const forms = new Map<string, number>();
  let [bits, couplers, least, most] = [0, 0, Infinity, -Infinity];
  for (const part of parts) {
    // The many variables that a rule adds are told by their encoding alone.
    const kind = kindOf(part.role === "constraint" ? part.form.replace(/^.* \((.*)\)$/s, "$1 variable") : part.form);
    forms.set(kind, (forms.get(kind) ?? 0) + 1);
    bits += part.bits;
    couplers += part.couplers;
    if (part.weight !== 0) [least, most] = [Math.min(least, part.weight), Math.max(most, part.weight)];
  }
  const encoding = Array.from(forms, ([form, count]) => (count > 1 ? `${form} ×${count}` : form)).join(", ") || REMOVED;
  const firstBit = parts.find((part) => part.bits > 0)?.firstBit;
  return { name, encoding, bits, couplers, firstBit, weights: least <= most ? [least, most] : undefined };
}
