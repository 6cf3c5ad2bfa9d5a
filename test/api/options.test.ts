import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import { ORDERED_PAIR } from "../cli/models.js";

const { compile, decode, expand, exportQubo, flattenMiniZinc, formatSolutions, leapQpu, parseFlatZinc, sample } = api;
const model = parseFlatZinc(ORDERED_PAIR);
const qubo = compile(model);

/** Passes what only a JavaScript caller could. */
const wrong = (value: unknown) => value as never;

async function drain(events: AsyncIterable<api.SolveEvent>) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

it("exports this and no more, and its handles show nothing of the inside", () => {
  expect(Object.keys(api).sort().join(" ")).toBe(
    "QuboError compile decode expand explain exportQubo flattenMiniZinc formatSolutions leapCqm leapHybrid leapQpu loadQubo parseFlatZinc sample solve solveMatrix",
  );
  expect(model).toEqual({ hasObjective: false });
  expect(Reflect.ownKeys(qubo)).toEqual(["approximations", "bits", "ancillas"]);
  expect(leapQpu({ token: "secret" })).toEqual({ name: "leap-qpu" });
});

it("reads bytes, and a string with a byte-order mark", () => {
  for (const source of [Buffer.from(`\uFEFF${ORDERED_PAIR}`, "utf16le"), `\uFEFF${ORDERED_PAIR}`]) {
    expect(expand(compile(parseFlatZinc(source)))).toEqual(expand(qubo));
  }
});

it("places a syntax error", () => {
  expect(() => parseFlatZinc("\nvar 1..3 x;", { file: "mine.fzn" })).toThrow(
    expect.objectContaining({ name: "QuboError", place: { file: "mine.fzn", line: 2, column: 10 } }),
  );
});

it("expands to the matrix that it exports", () => {
  expect(JSON.parse([...exportQubo(qubo, "json")].join(""))).toMatchObject(expand(qubo));
});

it.each([
  [() => parseFlatZinc(wrong(7)), "the source must be a string or a Uint8Array"],
  [() => flattenMiniZinc(wrong("m.mzn")), "the files must be an array of strings"],
  [() => flattenMiniZinc(["m.mzn"], { minizinc: wrong("newest") }), `"minizinc" must be 'auto' or 'native' or 'wasm'`],
  [() => formatSolutions(model, wrong([null])), "an array of solutions"],
  [() => compile(wrong(qubo)), "expected a model"],
  [() => compile(model, wrong(null)), "the options must be an object"],
  [() => compile(model, { encoding: wrong("unary") }), '"encoding" must be'],
  [() => compile(model, { penaltyWeight: NaN }), '"penaltyWeight" must be a finite number above 0'],
  [() => sample(wrong(model)), "expected a QUBO"],
  [() => sample(qubo, wrong({ timeout: 1 })), 'there is no option "timeout"'],
  [() => sample(qubo, { sampler: wrong("leap-qpu") }), '"sampler" must be'],
  [() => sample(qubo, { solutions: 0 }), '"solutions" must be'],
  [() => sample(qubo, { timeLimit: -1 }), '"timeLimit" must be'],
  [() => sample(qubo, { seed: 0.5 }), '"seed" must be'],
  [() => sample(qubo, { threads: 257 }), '"threads" must be'],
  [() => sample(qubo, { signal: wrong(new AbortController()) }), '"signal" must be an AbortSignal'],
  [() => exportQubo(qubo, wrong("constructor")), "the format must be"],
  [() => expand(qubo, { maxTerms: 1 }), "terms"],
  [() => decode(qubo, []), `an array of ${qubo.bits} bits`],
  [() => decode(qubo, Array(qubo.bits).fill(-1)), "bit 0 of a sample is -1, not 0 or 1"],
  [() => leapQpu({ maxCharge: wrong("1") }), '"maxCharge" must be'],
])("refuses bad argument %#", async (call: () => unknown, message) => {
  await expect(async () => call()).rejects.toMatchObject({
    name: "QuboError",
    message: expect.stringContaining(message),
  });
});

describe("a user's own sampler", () => {
  const own = (give: api.CustomSampler["sample"], timeLimit?: number) =>
    drain(sample(qubo, { sampler: { name: "own", sample: give }, solutions: Infinity, timeLimit }));

  it("is stopped even if it never waits and ignores the signal", async () => {
    const events = await own(function* () {
      for (;;) yield Array(qubo.bits).fill(0);
    }, 50);
    expect(events.at(-1)).toMatchObject({ type: "end" });
  });

  it("may throw the signal's reason", async () => {
    const events = await own(async function* ({ signal }) {
      yield await new Promise<number[]>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    }, 500);
    expect(events.at(-1)).toMatchObject({ type: "end", status: "unknown" });
  });

  it("has its errors and malformed samples reported", async () => {
    await expect(own(() => JSON.parse("{"))).rejects.toThrow(SyntaxError);
    await expect(own(() => wrong(Promise.resolve([])))).rejects.toThrow('sampler "own" must be an iterable');
    await expect(own(() => [[]])).rejects.toThrow(`an array of ${qubo.bits} bits`);
  });
});
