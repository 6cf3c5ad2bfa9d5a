import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decodeSample, readCompiled } from "../../src/formats/compiled-file.js";
import { readSamples } from "../../src/formats/samples.js";
import { QuboError } from "../../src/support/errors.js";
import { Random } from "../../src/support/random.js";
import { SOLUTION_BITS } from "./every-kind.js";
import { sampleSet } from "./sample-sets.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const TIMEOUT = 120_000 + 10 * RUNS;
const TOKENS = ["0", "1", "-1", "2", "0.5", "1e400", "9007199254740991", "null", "true", "[]", "{}", '"Infinity"'];
const NOISE = [...TOKENS, ...'[]{},:" \n#+-\0é', '"__proto__"', "[[[[[[", ""];

/** Most changes replace one JSON value by another, so that they get past the parser. */
function mutate(text: string, random: Random): string {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  for (let changes = 1 + random.below(2); changes > 0; changes--) {
    const values = [...text.matchAll(random.below(4) ? /-?[\d.]+|true|false/g : /\[[^[\]]*\]|"[^"]*"/g)];
    const at = random.below(text.length + 1);
    if (values.length > 0 && random.below(4)) {
      const { 0: old, index } = pick(values);
      text = text.slice(0, index) + (random.below(2) ? pick(TOKENS) : pick(values)[0]) + text.slice(index + old.length);
    } else if (random.below(8)) text = text.slice(0, at) + pick(NOISE) + text.slice(at + random.below(4));
    else text = text.slice(0, at);
  }
  return text;
}

/** Each input is read or refused in one line that names the file, and both happen often. */
function fuzz(seeds: string[], read: (text: string) => void): void {
  const random = new Random(7);
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const text = mutate(seeds[run % seeds.length], random);
    try {
      read(text);
    } catch (error) {
      expect(error, text).toBeInstanceOf(QuboError);
      expect((error as QuboError).message).toMatch(/^input:\P{Cc}+$/u);
      refused++;
    }
  }
  expect(Math.min(refused, RUNS - refused)).toBeGreaterThan(RUNS / 20);
}

test("mutated compiled files", { timeout: TIMEOUT }, () => {
  const golden = readFileSync(new URL("golden/version-1.json", import.meta.url), "utf8");
  fuzz([golden], (text) => {
    const decoded = decodeSample(readCompiled(text, "input"), Uint8Array.from(SOLUTION_BITS, Number));
    expect("fault" in decoded ? decoded.fault : decoded.text).not.toContain("undefined");
  });
});

test("mutated samples", { timeout: TIMEOUT }, () => {
  const sets = [sampleSet([2, 0, 1], [[5], [2]]), sampleSet([0, 1, 2], [[0, 1, 1]], { sample_packed: false })];
  fuzz(["011\n110\n", "0, 1, 1\r\n# no\n-1 +1 -1\n", ...sets.map((set) => JSON.stringify(set))], (text) => {
    for (const { bits } of readSamples(text, "input", 3)) expect(bits.join("")).toMatch(/^[01]{3}$/);
  });
});
