import { decodeSample, decodeValues, readCompiled, type StoredQubo } from "../formats/compiled-file.js";
import { compiledTextIn } from "../formats/cqm.js";
import { matrixFormatOf } from "../formats/matrix-files/recognise.js";
import { readSamples } from "../formats/samples.js";
import type { OutputItem } from "../model/model.js";
import { noteOnLostOptima } from "../reformulate/rule.js";
import { formatPlace, QuboError } from "../support/errors.js";
import { decodeText, displayName, readBytes, readText } from "../support/text.js";
import { jsonStream, PLAIN } from "./printing.js";
import { StoredPrinter, type StoredOutputFlags } from "./stored-printing.js";
import { log, print } from "./streams.js";

export interface DecodeFlags extends StoredOutputFlags {
  readonly statistics?: boolean;
}

export async function decode(quboFile: string, samplesFile: string, flags: DecodeFlags): Promise<void> {
  if (quboFile === "-" && samplesFile === "-") throw new QuboError("only one of the two files can be standard input");
  const file = displayName(quboFile);
  const stored = readStored(readBytes(quboFile), file);
  const samples = readSamples(readText(samplesFile), displayName(samplesFile), stored.bits, stored.constrained);
  const note = noteOnLostOptima(stored.rules);
  if (note) log(`note: ${note}\n`);
  const outputMode = flags.outputMode ?? (needsOutputModel(stored) || flags.outputObjective ? "dzn" : undefined);
  const printer = new StoredPrinter(stored, file, { ...flags, outputMode });
  const style = flags.jsonStream ? jsonStream(stored.model.objective !== undefined) : PLAIN;
  const [decodedBefore, printed] = [new Set<string>(), new Set<string>()];
  try {
    for (const sample of samples) {
      const decoded = "bits" in sample ? decodeSample(stored, sample.bits) : decodeValues(stored, sample.values);
      if ("fault" in decoded) {
        log(`${formatPlace(sample.place)}: not a solution: ${decoded.fault}\n`);
        continue;
      }
      const { text, objective } = decoded;
      if (decodedBefore.has(text + objective)) continue;
      decodedBefore.add(text + objective);
      const statistics = flags.statistics && objective !== undefined ? { objective } : undefined;
      const block = style.solution(await printer.print(decoded), statistics);
      if (!printed.has(block)) await print(block);
      printed.add(block);
    }
  } finally {
    await printer.close();
  }
  if (printed.size === 0) await print(style.status("unknown"));
}

/** A matrix, a model or the samples in the compiled file's place get the same advice. */
function readStored(bytes: Uint8Array, file: string): StoredQubo {
  const format = matrixFormatOf(bytes, file);
  // A damaged compiled file is refused with its own fault.
  if (format === "json" || (format === undefined && /\.json$/i.test(file)))
    return readCompiled(decodeText(bytes, file), file);
  const embedded = format === "cqm" ? compiledTextIn(bytes) : undefined;
  if (embedded !== undefined) return readCompiled(embedded, file);
  const found = format === undefined ? "this is no compiled file" : `this ${format} file holds no model`;
  throw new QuboError(`${found}: decode needs the file that "compile --format json" writes, and then the samples`, {
    file,
  });
}

/** The compiler splits optional values and records into variables of its own, and leaves out those that it has fixed. */
function needsOutputModel({ model: { outputs }, outputModel }: StoredQubo): boolean {
  const isMadeUp = ({ name }: OutputItem): boolean => name.startsWith("X_INTRODUCED_");
  return outputModel !== undefined && (outputs.length === 0 || outputs.some(isMadeUp));
}
