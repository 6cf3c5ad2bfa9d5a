import type { StoredQubo } from "../formats/compiled-file.js";
import { openStoredPrinter, textsOf, type Texts } from "../minizinc/output-model.js";
import type { OutputPrinter, Printed } from "../minizinc/output-printer.js";
import type { OutputItem } from "../model/model.js";
import type { Solution } from "../solve/options.js";

export interface StoredOutputFlags {
  /** Without one, solutions are printed as FlatZinc's assignments. */
  readonly outputMode?: keyof Texts;
  readonly outputObjective?: boolean;
  readonly jsonStream?: boolean;
}

/** Prints the solutions of a compiled file: by its output model, or by its FlatZinc's variables if it has none. */
export class StoredPrinter {
  private printer: OutputPrinter | undefined;

  constructor(
    private readonly stored: StoredQubo,
    private readonly file: string,
    private readonly flags: StoredOutputFlags,
  ) {}

  async print(solution: Solution): Promise<Printed> {
    const { outputMode = "dzn", outputObjective, jsonStream } = this.flags;
    const { texts, report } = await this.textsOf(solution);
    const { item, dzn, json } = outputObjective ? withObjective(texts, solution.objective) : texts;
    const own = outputMode === "json" ? jsonStream && { json: JSON.parse(json) } : outputMode === "dzn" && { dzn };
    return { text: { item, dzn, json }[outputMode], sections: { default: item, raw: item, ...own }, report };
  }

  async close(): Promise<void> {
    await this.printer?.close();
  }

  private async textsOf({ text, values }: Solution): Promise<{ texts: Texts; report?: string }> {
    const { outputModel, model } = this.stored;
    if (!outputModel || !this.flags.outputMode)
      return { texts: { item: text, dzn: text, json: jsonOf(model.outputs, values) } };
    this.printer ??= openStoredPrinter(outputModel, this.file);
    const printed = await this.printer.print(text);
    return { texts: textsOf(printed), report: printed.report };
  }
}

function withObjective(texts: Texts, objective: number | undefined): Texts {
  if (objective === undefined) return texts;
  const fields = texts.json.replace(/\s*\}\s*$/, "");
  return {
    item: texts.item,
    dzn: `${texts.dzn}_objective = ${objective};\n`,
    json: `${fields}${fields.endsWith("{") ? "" : ","}\n  "_objective" : ${objective}\n}\n`,
  };
}

/** As MiniZinc writes JSON: an array is nested, and a set is an object. */
function jsonOf(outputs: readonly OutputItem[], values: Solution["values"]): string {
  const fields = outputs.map(({ name, dimensions }) => {
    const entries = dimensions ? (values.get(name) as unknown[]) : [values.get(name)];
    const sizes = (dimensions ?? []).map(([low, high]) => Math.max(high - low + 1, 0));
    return `  ${JSON.stringify(name)} : ${nestedJson(entries, sizes)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}

function nestedJson(entries: readonly unknown[], [size, ...inner]: readonly number[]): string {
  if (size === undefined) return JSON.stringify(Array.isArray(entries[0]) ? { set: entries[0] } : entries[0]);
  const width = entries.length / size;
  const rows = Array.from({ length: size }, (_, row) =>
    nestedJson(entries.slice(row * width, (row + 1) * width), inner),
  );
  return `[${rows.join(", ")}]`;
}
