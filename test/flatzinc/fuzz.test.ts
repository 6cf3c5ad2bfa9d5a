import { expect, test } from "vitest";
import { firstViolation } from "../../src/model/holds.js";
import { scopeOf, type Model } from "../../src/model/model.js";
import { formatSolution } from "../../src/model/output.js";
import { readModel } from "../../src/model/read.js";
import { QuboError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { decodeText } from "../../src/support/text.js";
import { LETTERS, MEANINGS } from "../model/meanings.js";
import { FLATZINC, FLATZINC_JSON } from "./examples.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);

const TOKEN = /-?\d+(?:\.\d+)?|\w+|"[^"\n]*"|\s+|[^]/g;
const ODD_NUMBERS = "0 -1 0.0 0.7 1e308 1e-320 infinity -infinity 2147483648 9007199254740991 -9007199254740991".split(
  " ",
);
const ODD_TOKENS = [...ODD_NUMBERS, ..."[] {} 1..0 0x null true __proto__ _reif \\ /* \" ' % \0 \uD800".split(" ")];

/** A small model for each builtin. */
const BUILTIN_MODELS = MEANINGS.map(([call]) => {
  const names = [...new Set(call.match(/\b[a-z]\b/g))];
  const declarations = names.map((name) => LETTERS[name].declaration(name)).join("\n");
  return `${declarations}\nconstraint ${call};\nsolve ${names.length > 0 ? `minimize ${names[0]}` : "satisfy"};`;
});

/** Most changes keep the syntax whole, so that they reach the lowering. */
function mutated(text: string, random: Random) {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const tokens = [...text.match(TOKEN)!];
  const positionsOf = (pattern: RegExp) => [...tokens.keys()].filter((at) => pattern.test(tokens[at]));
  const changes = [
    () => tokens.splice(random.below(tokens.length), 1 + random.below(4)),
    () => tokens.splice(random.below(tokens.length), random.below(2), pick(random.below(2) ? tokens : ODD_TOKENS)),
    () => (tokens[pick(positionsOf(/^-?\d/)) ?? 0] = pick(ODD_NUMBERS)),
    () => (tokens[pick(positionsOf(/^-?\d/)) ?? 0] = String(random.below(9) - 4)),
    () => (tokens[pick(positionsOf(/^"?[a-z]"?$/)) ?? 0] = tokens[pick(positionsOf(/^"?[a-z]"?$|^\d/)) ?? 0]),
  ];
  for (let count = 1 + random.below(3); count > 0; count--) pick(changes)();
  const bytes = Buffer.from(tokens.join(""));
  if (random.below(10) === 0) bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}

/** What later stages rely on. */
function isWellFormed(model: Model) {
  const isDomain = (domain: readonly number[]) =>
    domain.every(
      (end, at) => (Number.isInteger(end) || Math.abs(end) === Infinity) && (at === 0 || domain[at - 1] <= end),
    );
  const values = model.variables.map(({ domain }) => domain.find(Number.isSafeInteger) ?? 0);
  firstViolation(model, values);
  return (
    !/undefined|Infinity/.test(formatSolution(model, values)) &&
    model.variables.every(({ domain }) => domain.length > 0 && isDomain(domain)) &&
    model.constraints.every(
      (constraint) =>
        scopeOf(constraint).every((variable) => variable in model.variables) &&
        (!("allowed" in constraint) ||
          (isDomain(constraint.allowed) && constraint.coefficients.every(Number.isSafeInteger))),
    )
  );
}

test.each([
  ["FlatZinc", [FLATZINC]],
  ["FlatZinc JSON", [FLATZINC_JSON]],
  ["each builtin", BUILTIN_MODELS],
])(
  "mutations of %s are read, or refused with a place",
  async (_, texts) => {
    const random = new Random(1);
    let accepted = 0;
    for (let run = 0; run < RUNS; run++) {
      const bytes = mutated(texts[run % texts.length], random);
      try {
        if (!isWellFormed(readModel(decodeText(bytes, "m"), "m"))) throw new Error("the model is ill-formed");
        accepted++;
      } catch (error) {
        if (!(error instanceof QuboError && error.place)) throw new Error(`Failed on:\n${bytes}`, { cause: error });
      }
      if (run % 1000 === 0) await new Promise(setImmediate);
    }
    expect(accepted / RUNS).toBeGreaterThan(0.05);
    expect(accepted / RUNS).toBeLessThan(0.95);
  },
  60_000 + 20 * RUNS,
);
