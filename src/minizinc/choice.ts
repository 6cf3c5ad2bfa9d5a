export const MINIZINC_CHOICES = ["auto", "native", "wasm"] as const;

/** `native` is the `minizinc` on the PATH, and `wasm` the one of the npm package. `auto` prefers the first. */
export type MiniZincChoice = (typeof MINIZINC_CHOICES)[number];

export const OUTPUT_MODES = ["item", "dzn", "json", "checker"] as const;

export type OutputMode = (typeof OUTPUT_MODES)[number];

export function isMiniZincFile(path: string): boolean {
  return /\.(mzn|dzn|mzc)$/i.test(path);
}
