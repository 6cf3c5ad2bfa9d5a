import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { scopeOf, type EncodingName } from "../../model/model.js";
import type { TranslateOptions } from "../options.js";
import { PARTIAL_SUMS, type Recipe } from "../recipe.js";
import { COLUMN, INDICATORS, ORDER, TEST, VALUE, type Needs } from "./needs.js";

/** Beyond this, the couplers of a one-hot penalty would outnumber those of the table that it serves. */
export const MAX_ONE_HOT_COLUMN = 512;
/** A variable gets indicators if it has at most this many values for each test that would otherwise need slack. */
const VALUES_PER_TEST = 16;

/** By variable, should it get bits. "domain-wall" makes a two-valued one a single bit, and gives a constant none. */
export function chooseEncodings(needs: Needs, { encoding = "auto" }: TranslateOptions, recipe: Recipe): EncodingName[] {
  const { variables, constraints } = needs.model;
  const paperTables = constraints.filter(({ kind }) => kind === "table" && needs.hasPaperTables);
  const inPaperTable = new Set(paperTables.flatMap(scopeOf));
  return variables.map(({ encoding: annotated }, variable) => {
    const size = needs.sizeOf(variable);
    if (size === 1) return "domain-wall";
    if (annotated) return annotated;
    if (inPaperTable.has(variable) && (encoding === "auto" || encoding === "one-hot")) return "one-hot";
    if (size === 2) return "domain-wall";
    return encoding === "auto" ? encodingByNeeds(variable, needs, recipe) : encoding;
  });
}

function encodingByNeeds(variable: number, needs: Needs, recipe: Recipe): EncodingName {
  const [size, need] = [needs.sizeOf(variable), needs.of[variable]];
  if (need & INDICATORS) {
    if (size > MAX_ONE_HOT_COLUMN && recipe.takesIfTooLarge(PARTIAL_SUMS)) return "domain-wall";
    // A variable that is also summed may anneal better by steps of one.
    const isSource = needs.supports[variable].depth === 0;
    return isSource && need & VALUE && recipe.takesOnTrial("domain walls") ? "domain-wall" : "one-hot";
  }
  if (need & COLUMN) return size > MAX_ONE_HOT_COLUMN ? "domain-wall" : "one-hot";
  if (needs.times.has(variable)) return "domain-wall";
  const affordable = Math.min(VALUES_PER_TEST * (needs.tests[variable] + 1), MAX_ONE_HOT_COLUMN);
  if (need & (ORDER | TEST) && size <= affordable) {
    // Squared in a sum, one-hot has a range of size² and a domain wall of 1.
    return need & TEST && !(need & VALUE) ? "one-hot" : "domain-wall";
  }
  return numericEncoding(needs.model.variables[variable].domain);
}

/** For a variable that is used only in sums. A binary encoding has to pay for each hole in the domain. */
function numericEncoding(domain: Domain): EncodingName {
  const size = domains.sizeOf(domain);
  const span = (domains.highest(domain) - domains.lowest(domain)) / domains.strideOf(domain);
  const pieces = size === span + 1 ? 1 : domain.length / 2;
  return Math.ceil(Math.log2(span + 1)) * pieces <= size - 1 ? "binary" : "domain-wall";
}
