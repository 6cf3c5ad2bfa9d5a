import { createHash, randomBytes } from "node:crypto";
import type { Matrix } from "../../qubo/matrix.js";
import type { Chains } from "../../embedding/chains.js";

/** What a problem was made from, as digests. A hybrid problem has no embedding. */
export interface Provenance {
  readonly model: string;
  readonly embedding?: string;
  /** The number of its spin-reversal transform. */
  readonly gauge?: number;
}

export function digest(...parts: (string | NodeJS.ArrayBufferView)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 16);
}

export function matrixDigest({ offset, linear, rowStart, columns, values }: Matrix): string {
  return digest(`${linear.length} ${offset} `, linear, rowStart, columns, values);
}

export function chainsDigest(chains: Chains): string {
  return digest(JSON.stringify(chains));
}

/** Leap keeps this with the problem. It tells nothing of the model, and no two are alike. */
export function newLabel({ model, embedding, gauge }: Provenance): string {
  const details = (embedding ? ` embedding=${embedding}` : "") + (gauge ? ` gauge=${gauge}` : "");
  return `qubo-ts model=${model}${details} run=${randomBytes(8).toString("hex")}`;
}

export function provenanceOf(label: string | null | undefined): Provenance | undefined {
  const match = /^qubo-ts model=(\w+)(?: embedding=(\w+))?(?: gauge=(\d+))? /.exec(label ?? "");
  return match ? { model: match[1], embedding: match[2], gauge: Number(match[3] ?? 0) } : undefined;
}
