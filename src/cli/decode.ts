import { decodeSample, decodeValues, readCompiled } from "../formats/compiled-file.js";
import { readSamples } from "../formats/samples.js";
import { formatPlace, QuboError } from "../support/errors.js";
import { displayName, readText } from "../support/text.js";
import { SEPARATOR, statisticsBlock, STATUS_LINES } from "./protocol.js";
import { log, print } from "./streams.js";

export interface DecodeFlags {
  readonly statistics?: boolean;
}

export async function decode(quboFile: string, samplesFile: string, { statistics }: DecodeFlags): Promise<void> {
  if (quboFile === "-" && samplesFile === "-") throw new QuboError("only one of the two files can be standard input");
  const stored = readCompiled(readText(quboFile), displayName(quboFile));
  const printed = new Set<string>();
  for (const sample of readSamples(
    readText(samplesFile),
    displayName(samplesFile),
    stored.bits,
    stored.decoding.size,
  )) {
    const decoded = "bits" in sample ? decodeSample(stored, sample.bits) : decodeValues(stored, sample.values);
    if ("fault" in decoded) {
      log(`${formatPlace(sample.place)}: not a solution: ${decoded.fault}\n`);
      continue;
    }
    const { text, objective } = decoded;
    const block = text + (statistics && objective !== undefined ? statisticsBlock({ objective }) : "");
    if (!printed.has(block)) await print(block + SEPARATOR);
    printed.add(block);
  }
  if (printed.size === 0) await print(STATUS_LINES.unknown);
}
