import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { idealChip } from "../../src/embedding/chips/chip.js";
import { workingChip } from "../../src/leap/processor/working-chip.js";
import { graphOf, neighboursOf } from "../../src/embedding/chips/graph.js";
import { embedWithCache } from "../../src/leap/processor/cache.js";
import { isBetter, isEmbedding, measure } from "../../src/embedding/chains.js";
import { findClique } from "../../src/embedding/clique.js";
import { embed } from "../../src/leap/processor/embed.js";
import { completeGraph, cubicGraph } from "./graphs.js";
import { damaged, pegasusLayout, zephyrLayout } from "../leap/stand-in/solvers.js";

/** Checks the definition on the list of couplers, with none of the embedder's code. */
function expectEmbedding(chains, source, { qubits, couplers }) {
  const owner = new Map<number, number>(chains.flatMap((chain, node) => chain.map((qubit) => [qubit, node])));
  expect(chains).toHaveLength(source.start.length - 1);
  expect(owner.size, "disjoint").toBe(chains.flat().length);
  expect(qubits.filter((qubit) => owner.has(qubit)).length, "working").toBe(owner.size);

  const parent = new Map<number, number>();
  const root = (qubit) => (parent.has(qubit) ? root(parent.get(qubit)) : qubit);
  const joined = new Set<string>();
  for (const [p, q] of couplers.filter((ends) => ends.every((end) => owner.has(end)))) {
    joined.add(`${owner.get(p)} ${owner.get(q)}`).add(`${owner.get(q)} ${owner.get(p)}`);
    if (owner.get(p) === owner.get(q) && root(p) !== root(q)) parent.set(root(p), root(q));
  }
  chains.forEach((chain, node) => {
    expect(new Set(chain.map(root)).size, "connected").toBe(1);
    expect(
      [...neighboursOf(source, node)].filter((other) => !joined.has(`${node} ${other}`)),
      "covered",
    ).toEqual([]);
  });
}

const designs = [
  { layout: pegasusLayout(4), topology: { type: "pegasus", shape: [4] } },
  { layout: zephyrLayout(3), topology: { type: "zephyr", shape: [3, 4] } },
];

const chips = fc
  .tuple(fc.constantFrom(...designs), fc.constantFrom(0, 0.02, 0.06), fc.constantFrom(0, 0.02), fc.nat())
  .map(([{ layout, topology }, ...damage]) => workingChip("chip", { ...damaged(layout, ...damage), topology }));

const graphs = fc.integer({ min: 0, max: 13 }).chain((size) => {
  const pairs = [...Array(size).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b] as const));
  return fc.subarray(pairs).map((edges) => graphOf(size, edges));
});

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

describe("chains are connected, disjoint and cover every coupler", () => {
  test.each(["auto", "clique", "heuristic"] as const)("from the %s embedder on damaged chips", async (embedder) => {
    const property = fc.asyncProperty(graphs, chips, async (source, chip) => {
      expectEmbedding((await embed(source, chip, { embedder })).chains, source, chip);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("in the largest clique of a damaged chip", () => {
    const property = fc.property(chips, (chip) => {
      const chains = finish(findClique(chip, 1000));
      expect(chains.length).toBeGreaterThan(12);
      expectEmbedding(chains, completeGraph(chains.length), chip);
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  test.each([
    ["P16", 180, 17],
    ["Z12", 184, 13],
    ["Z6", 88, 7],
  ])("in the published clique of %s", (name, size, longest) => {
    const chip = idealChip(name);
    const chains = finish(findClique(chip, size));
    expectEmbedding(chains, completeGraph(size), chip);
    expect(measure(chains).longest).toBe(longest);
  });

  test("on a chip of unknown design", async () => {
    const chip = workingChip("chip", { ...zephyrLayout(2), topology: { type: "future", shape: [] } });
    expectEmbedding((await embed(completeGraph(8), chip)).chains, completeGraph(8), chip);
  });
});

describe("the choice of embedder", () => {
  const chip = idealChip("P4");

  test.each([
    ["clique", cubicGraph(80, 1), "P8"],
    ["heuristic", completeGraph(24), "Z3"],
  ])("auto takes the %s embedder where its chains are shorter", async (winner, source, name) => {
    const [auto, clique, heuristic] = await Promise.all(
      (["auto", "clique", "heuristic"] as const).map((embedder) => embed(source, idealChip(name), { embedder })),
    );
    expect(auto.method).toBe(winner);
    expect(isBetter(auto.chains, (winner === "clique" ? heuristic : clique).chains)).toBe(true);
  });

  test("a graph beyond the largest clique falls to the heuristic", async () => {
    const source = cubicGraph(60, 1);
    await expect(embed(source, chip, { embedder: "clique" })).rejects.toThrow(/no embedding found by the clique/);
    expectEmbedding((await embed(source, chip)).chains, source, chip);
  });
});

describe("giving up", () => {
  const chip = idealChip("P6");

  test("a graph that cannot fit is too large", async () => {
    await expect(embed(completeGraph(120), chip)).rejects.toThrow(/too large for P6: it needs at least 1080 qubits/);
  });

  test("the search ends at its own time limit", async () => {
    await expect(embed(completeGraph(85), chip, { embeddingTime: 0.05 })).rejects.toThrow(/no embedding found within/);
  });

  test("near the run's deadline the first embedding serves", async () => {
    const source = cubicGraph(40, 1);
    const [hurried, calm] = await Promise.all([0, Infinity].map((deadline) => embed(source, chip, { deadline })));
    expectEmbedding(hurried.chains, source, chip);
    expect(isBetter(calm.chains, hurried.chains)).toBe(true);
  });

  test("the search notices the signal", async () => {
    await expect(embed(completeGraph(85), chip, {}, AbortSignal.timeout(50))).rejects.toThrow(/aborted/);
  });
});

test("the checker rejects each kind of spoiled embedding", () => {
  const couplers: [number, number][] = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
  ];
  const ring = workingChip("ring", { qubits: [0, 1, 2, 3], couplers, topology: { type: "ring", shape: [] } });
  const check = (chains) => isEmbedding(chains, completeGraph(3), ring);
  expect(check([[0], [1], [2, 3]])).toBe(true);
  const spoiled = [
    [[0], [1], [2]],
    [[0, 2], [1], [3]],
    [[0], [1, 2], [2, 3]],
    [[0], [1], [2, 3, 4]],
    [[0], [1], []],
    [[0], [1]],
  ];
  expect(spoiled.filter(check)).toEqual([]);
  expect(isEmbedding([[0, 2], [1]], completeGraph(2), ring)).toBe(false);
});

describe("the cache", () => {
  const source = completeGraph(6);
  const chip = { ...idealChip("Z1"), name: "solver;graph_id=1" };
  const folder = () => {
    const cache = mkdtempSync(join(tmpdir(), "qubo-ts-cache-"));
    onTestFinished(() => rmSync(cache, { recursive: true }));
    return cache;
  };

  test("is keyed by graph_id and by the problem's graph", async () => {
    const cache = folder();
    const first = await embedWithCache(source, chip, { cache });
    expect(first.cached).toBe(false);
    expect(await embedWithCache(source, chip, { cache })).toEqual({ ...first, cached: true });
    expect((await embedWithCache(source, { ...chip, name: "solver;graph_id=2" }, { cache })).cached).toBe(false);
    expect((await embedWithCache(completeGraph(5), chip, { cache })).cached).toBe(false);
  });

  test.each(["{", '{"method": "clique", "chains": [[0], [0], [0], [0], [0], [99999]]}'])(
    "replaces %s",
    async (text) => {
      const cache = folder();
      const first = await embedWithCache(source, chip, { cache });
      writeFileSync(join(cache, readdirSync(cache)[0]), text);
      expect(await embedWithCache(source, chip, { cache })).toEqual(first);
    },
  );

  test("that cannot be written costs only a warning", async () => {
    const cache = join(folder(), "file");
    writeFileSync(cache, "");
    const messages: string[] = [];
    expectEmbedding(
      (await embedWithCache(source, chip, { cache, report: (text) => messages.push(text) })).chains,
      source,
      chip,
    );
    expect(messages).toEqual([expect.stringContaining("not cached")]);
  });
});
