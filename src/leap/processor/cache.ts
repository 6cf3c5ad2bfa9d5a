import { createHash } from "node:crypto";
import { mkdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import * as v from "valibot";
import { count } from "../../formats/json.js";
import { writeAtomically } from "../../support/atomic-file.js";
import type { Chip } from "../../embedding/chips/chip.js";
import type { Graph } from "../../embedding/chips/graph.js";
import { embeddingFolder } from "../config/folders.js";
import type { LeapOptions } from "../options.js";
import { isEmbedding } from "../../embedding/chains.js";
import { embed, type Embedding, type EmbeddingOptions } from "./embed.js";

const stored = v.object({ method: v.picklist(["clique", "heuristic"]), chains: v.array(v.array(count)) });

/** A chip's name holds the solver's name and its `graph_id`. */
function pathOf(source: Graph, chipName: string, { cache, embedder = "auto" }: LeapOptions): string | undefined {
  if (cache === false) return undefined;
  const key = createHash("sha256").update(`${chipName}\n${embedder}\n`).update(source.start).update(source.neighbours);
  return join(cache ?? embeddingFolder(process.env), `${key.digest("hex").slice(0, 32)}.json`);
}

/** What the cache holds, which the caller still has to check. A damaged file counts as none. */
export async function recall(source: Graph, chipName: string, options: LeapOptions): Promise<Embedding | undefined> {
  const path = pathOf(source, chipName, options);
  try {
    return path === undefined ? undefined : v.parse(stored, JSON.parse(await readFile(path, "utf8")));
  } catch {
    return undefined;
  }
}

/** A checked embedding from the cache, or else a new one, which is then stored. */
export async function embedWithCache(
  source: Graph,
  chip: Chip,
  options: EmbeddingOptions,
  signal?: AbortSignal,
): Promise<Embedding & { readonly cached: boolean }> {
  const known = await recall(source, chip.name, options);
  if (known && isEmbedding(known.chains, source, chip)) return { ...known, cached: true };
  const found = await embed(source, chip, options, signal);
  if (!isEmbedding(found.chains, source, chip)) throw new Error(`the ${found.method} embedder gave invalid chains`);
  const path = pathOf(source, chip.name, options);
  if (path !== undefined) {
    await mkdir(dirname(path), { recursive: true })
      .then(() => writeAtomically(path, [JSON.stringify(found)]))
      .catch((error: Error) => options.report?.(`the embedding was not cached: ${error.message}`));
  }
  return { ...found, cached: false };
}
