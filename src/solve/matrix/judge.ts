import { decodeSample, type StoredQubo } from "../../formats/compiled-file.js";
import { energyAt, type MatrixFile } from "../../formats/matrix-files/matrix-file.js";
import type { Solution } from "../options.js";

/** Turns a bit vector into a solution, if it is one and is news. */
export type Judge = (bits: ArrayLike<number>) => { solution: Solution; energy: number } | undefined;

/** `keepsAll` also lets through what is no better than an earlier sample. */
export function judgeOf(file: MatrixFile, keepsAll: boolean): Judge {
  return file.stored ? modelJudge(file, file.stored, keepsAll) : energyJudge(file, keepsAll);
}

/** Every state of a plain matrix is a solution, whose objective is its energy. */
function energyJudge({ matrix, vartype, labels }: MatrixFile, keepsAll: boolean): Judge {
  const names = labels.map(nameOf);
  const off = vartype === "SPIN" ? -1 : 0;
  let lowest = Infinity;
  return (bits) => {
    const sample = Int8Array.from(bits, (bit) => (bit ? 1 : off));
    const energy = energyAt(matrix, sample) + 0;
    if (energy >= lowest && !keepsAll) return undefined;
    lowest = energy;
    // Most are soon improved on, and never read.
    let values: Map<string, number> | undefined;
    const solution = {
      objective: energy,
      get text(): string {
        return names.map((name, variable) => `${name} = ${sample[variable]};\n`).join("");
      },
      get values(): Map<string, number> {
        return (values ??= new Map(names.map((name, variable) => [name, sample[variable]])));
      },
    };
    return { solution, energy };
  };
}

/** A label is written as JSON, unless it is a plain word. */
function nameOf(label: unknown): string {
  return typeof label === "string" && /^(?!(true|false|null)$)[A-Za-z_]\w*$/.test(label)
    ? label
    : JSON.stringify(label);
}

function modelJudge({ matrix }: MatrixFile, stored: StoredQubo, keepsAll: boolean): Judge {
  const sense = Math.sign(stored.model.objective?.unit ?? 1);
  const seen = new Set<string>();
  let best = Infinity;
  return (bits) => {
    const solution = decodeSample(stored, bits);
    if ("fault" in solution) return undefined;
    if (solution.objective === undefined || keepsAll) {
      if (seen.has(solution.text)) return undefined;
      seen.add(solution.text);
    } else if (sense * solution.objective < best) best = sense * solution.objective;
    else return undefined;
    return { solution, energy: energyAt(matrix, bits) };
  };
}
