import type { Exportable } from "../formats/compiled-text.js";
import { isFixed } from "../model/domain.js";
import type { Constraint, Origin } from "../model/model.js";
import { energyStep } from "../qubo/precision.js";
import type { Part } from "../qubo/qubo.js";
import { groupBy, sumOf } from "../support/collections.js";

/** Ancillas deserve a word from this number on, and this share of the bits. */
const MIN_ANCILLAS = 8;
const MIN_ANCILLA_SHARE = 0.25;
/** Beyond this ratio of the greatest coefficient to the least, or to one step of the energy, a processor's noise hides the small ones. */
const WIDE_RANGE = 1000;
/** A factor that counts as a cause of that. */
const STEEP = 100;
const MAX_BLAMED = 3;

type Topic = Constraint["kind"] | "equation" | "disequality";

const REWORDINGS: Readonly<Record<Topic, string>> = {
  equation:
    "A sum takes bits of its own if its value is tested or looked up, or if its numbers are large. Test its terms instead, or count in coarser units.",
  disequality:
    "A ≠ on a sum of three or more variables takes bits each time. Name each sum once, and state one all_different over them.",
  linear:
    "An inequality takes a slack bit for each doubling of its room, and an equation takes none. " +
    "Write = where the bound will be met anyway, or count in coarser units.",
  reifiedLinear:
    "A comparison inside a formula takes bits unless one or two small variables decide it. " +
    "Compare fewer variables at once, or move the comparison out of the formula.",
  table:
    "A table of three or more columns takes up to a bit for each row, and one of two columns takes none. Split it into pairs of columns if it is their join.",
  reifiedTable:
    "A table inside a formula takes a bit for each row. Make it a constraint of its own, with the condition as a column.",
  element:
    "A look-up in an array of variables takes bits for each entry, and one in an array of constants takes none. " +
    "Make the value that is looked up the decision, as an inverse does.",
  arithmetic:
    "A product, quotient or abs of variables takes bits for its result. " +
    "Tighten the operands' domains, or keep products of two decisions to the objective, where they are free.",
  extremum: "A min or max takes bits for its result. Where only a bound on it matters, bound each operand instead.",
  allDifferent:
    "An all_different over expressions takes bits for each of them. State it on the decisions, or tighten their domains.",
  inverse: "An inverse over expressions takes bits for each of them. State it on the decisions.",
  circuit:
    "Each successor that another constraint reads takes a bit for each step and node. State that constraint on the node at each step.",
  graph:
    "Each edge that may lie on a cycle takes bits. Leave out edges that no good solution uses, and fix the root or the ends.",
};

/** Where a few lines of the model cause most of the ancillas or of the coefficients' range: which, and what would cost less. */
export function adviceOn(
  compiled: Exportable,
  parts: readonly Part[],
  range: readonly [number, number] | undefined,
): string[] {
  const isWide =
    range !== undefined &&
    range[1] / Math.min(range[0], energyStep(compiled.qubo, compiled.presolved.model)) >= WIDE_RANGE;
  return [...adviceOnAncillas(compiled, parts), ...(isWide ? adviceOnRange(compiled, parts) : [])];
}

function adviceOnAncillas({ qubo, presolved }: Exportable, parts: readonly Part[]): string[] {
  const bitsOf = (own: readonly Part[]): number => sumOf(own.map(({ bits }) => bits));
  const total = qubo.ancillas;
  const ancillas = parts.filter(({ firstBit, bits }) => bits > 0 && firstBit >= qubo.bits - total);
  const lines = byLine(ancillas).sort((a, b) => bitsOf(b) - bitsOf(a));
  const blamed = lines.slice(0, MAX_BLAMED).filter((own) => bitsOf(own) >= total / (MAX_BLAMED + 2));
  if (total < Math.max(MIN_ANCILLAS, MIN_ANCILLA_SHARE * qubo.bits) || bitsOf(blamed.flat()) < total / 2) return [];

  const kinds = new Map(presolved.model.constraints.map((constraint) => [constraint.origin, topicOf(constraint)]));
  return blamed.map((own) => {
    const [[kind]] = [...groupBy(own, ({ origin }) => kinds.get(origin!))].sort(
      ([, a], [, b]) => bitsOf(b) - bitsOf(a),
    );
    return `${placeOf(own[0].origin!)} takes ${bitsOf(own)} of the ${total} ancillas. ${kind ? REWORDINGS[kind] : ""}`.trim();
  });
}

function topicOf(constraint: Constraint): Topic {
  if (constraint.kind !== "linear") return constraint.kind;
  if (constraint.allowed.length > 2) return "disequality";
  return isFixed(constraint.allowed) ? "equation" : "linear";
}

/** A coefficient is a term of a penalty times its weight, so either may be to blame. */
function adviceOnRange({ qubo }: Exportable, parts: readonly Part[]): string[] {
  const largest = qubo.largestTerms();
  const unweighted = new Map(parts.map((part, position) => [part, largest[position] / (part.weight || 1)]));
  const steepnessOf = (own: readonly Part[]): number =>
    own.reduce((most, part) => Math.max(most, unweighted.get(part)!), 0);
  const lines = byLine(parts).sort((a, b) => steepnessOf(b) - steepnessOf(a));
  const steep = lines.filter((own) => steepnessOf(own) >= Math.max(STEEP, steepnessOf(lines[0]) / 10));
  const advice = (steep.length > MAX_BLAMED ? [] : steep).map(
    (own) =>
      `${placeOf(own[0].origin!)} has terms up to ${Math.round(steepnessOf(own))} before its weight, since a sum is squared. ` +
      "Numbers a tenth as large would give a hundredth of that: round them to coarser units, or tighten the domains.",
  );
  const heaviest = parts.reduce((most, { role, weight }) => (role === "objective" ? most : Math.max(most, weight)), 0);
  const ratio = Math.round(heaviest / qubo.weighting.objective);
  if (qubo.weighting.kind === "proved" && ratio >= STEEP && parts.some(({ role }) => role === "objective")) {
    advice.push(
      `The proved weights reach ${ratio} times the objective's. Round the costs to coarser units, or give up the proof with --weights tuned.`,
    );
  }
  return advice;
}

/** The parts of constraints, by line of the model. Lines of FlatZinc mean little, so there they go by predicate. */
function byLine(parts: readonly Part[]): Part[][] {
  const placed = parts.filter(({ role, origin }) => role === "constraint" && origin);
  return [...groupBy(placed, ({ origin }) => placeOf(origin!)).values()];
}

function placeOf({ file, line, predicate, label, bindings }: Origin): string {
  const place = bindings === undefined ? predicate : `${file.split(/[/\\]/).at(-1)}:${line}`;
  return label === undefined ? place : `${label} (${place})`;
}
