import { MIRROR, type Sources } from "./sources.js";

/** In an output model: the declaration of an array as another with new index sets. */
const RESHAPED = /^(array \[.*\] of \w+: ([A-Za-z]\w*)) = array\dd\(((?:-?\d+\.\.-?\d+,)+)(X_INTRODUCED_\d+_)\);$/gm;

export interface Compilation {
  readonly flatZinc: string;
  readonly outputModel: string;
}

/** MiniZinc 2.10 prints an array through a flat copy under a made-up name. This gives it back its name and index sets. */
export function withArrayNames({ flatZinc, outputModel }: Compilation): Compilation {
  const arrays = new Map<string, { name: string; ranges: string }>();
  const mentions = (text: string, name: string): number => text.split(name).length - 1;
  const declared = outputModel.replace(RESHAPED, (whole, head: string, name: string, ranges: string, copy: string) => {
    const isTaken =
      flatZinc.includes(`: ${name}:`) || flatZinc.includes(`: ${name} `) || flatZinc.includes(`: ${name};`);
    if (isTaken || mentions(outputModel, copy) !== 2 || !flatZinc.includes(`${copy}:: output_array(`)) return whole;
    arrays.set(copy, { name, ranges: ranges.slice(0, -1) });
    return `${head};`;
  });
  if (arrays.size === 0) return { flatZinc, outputModel };
  const copies = [...arrays.keys()].join("|");
  return {
    flatZinc: flatZinc.replace(
      new RegExp(`\\b(${copies})(:: output_array\\([^)]*\\))?`, "g"),
      (_, copy: string, isDeclared) => {
        const { name, ranges } = arrays.get(copy)!;
        return isDeclared ? `${name}:: output_array([${ranges}])` : name;
      },
    ),
    outputModel: declared.replace(new RegExp(`^array .*: (${copies});\\n`, "gm"), ""),
  };
}

/** Puts the user's names for the files in place of their copies' in each `mzn_path`. */
export function withFileNames(flatZinc: string, { names }: Sources): string {
  const copy = new RegExp(`(?<=[";])[^";|]*?(${MIRROR}/[^";|]*)(?=\\|)`, "g");
  return flatZinc.replace(copy, (whole, path: string) => names.get(path)?.replace(/["\\|;\p{Cc}]/gu, "_") ?? whole);
}
