import { basename } from "node:path";
import { explainHtml } from "../explain/html.js";
import { explainText } from "../explain/text.js";
import { displayName } from "../support/text.js";
import type { ModelFlags } from "./flags.js";
import { compileInput } from "./input.js";
import { checkOutputPath, writeOutput } from "./output-file.js";
import { print } from "./streams.js";

export interface ExplainFlags extends ModelFlags {
  readonly html?: string;
}

export async function explain(files: string[], flags: ExplainFlags): Promise<void> {
  if (flags.html !== undefined) checkOutputPath(flags.html, files);
  const { compiled } = await compileInput(files, flags, { namesPlaces: true });
  if (flags.html === undefined) return print(explainText(compiled));
  const title = [...files.map((file) => basename(displayName(file))), ...(flags.cmdlineData ?? [])].join(" ");
  await writeOutput(flags.html, [explainHtml(compiled, title)]);
}
