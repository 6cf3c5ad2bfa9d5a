// Embeds dense and sparse graphs on full-size chips. Fails if an embedding is invalid or takes too long.
import { idealChip, type Chip } from "../src/embedding/chips/chip.js";
import type { Graph } from "../src/embedding/chips/graph.js";
import { isEmbedding, measure } from "../src/embedding/chains.js";
import { embed } from "../src/leap/processor/embed.js";
import { completeGraph, cubicGraph, queensGraph, withDeadQubits } from "../test/embedding/graphs.js";

const LIMIT_SECONDS = 30;
const seed = Number(process.argv[2] ?? 1);

const pegasus = idealChip("P16");
const damaged = withDeadQubits(pegasus, 0.02, seed);
const cases: [string, Graph, Chip][] = [
  ["K150", completeGraph(150), pegasus],
  ["K184", completeGraph(184), idealChip("Z12")],
  ["queens, n = 10", queensGraph(10), damaged],
  ["random cubic, 300 nodes", cubicGraph(300, seed), damaged],
];

console.log("| Graph | Chip | Embedder | Qubits | Longest chain | Mean chain | Seconds | CPU seconds |");
console.log("| --- | --- | --- | --- | --- | --- | --- | --- |");
for (const [name, graph, chip] of cases) {
  const start = performance.now();
  const cpuStart = process.cpuUsage();
  const { chains, method } = await embed(graph, chip);
  const seconds = (performance.now() - start) / 1000;
  const cpu = process.cpuUsage(cpuStart).user / 1e6;
  const { qubits, longest, mean } = measure(chains);
  console.log(
    `| ${[name, chip.name, method, qubits, longest, ...[mean, seconds, cpu].map((figure) => figure.toFixed(1))].join(" | ")} |`,
  );
  if (!isEmbedding(chains, graph, chip)) throw new Error(`the embedding of ${name} is invalid`);
  if (seconds > LIMIT_SECONDS) {
    console.error(`${name} took more than ${LIMIT_SECONDS} s`);
    process.exitCode = 1;
  }
}
