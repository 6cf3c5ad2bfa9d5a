import { InvalidArgumentError, Option, type Command, type OptionValues } from "commander";
import { leapCqm, leapHybrid, leapQpu } from "../leap/index.js";
import { CHAIN_BREAK_RULES, DEFAULTS, EMBEDDERS, type LeapOptions } from "../leap/options.js";
import type { Sampler } from "../search/sampler.js";
import type { Compiled } from "../solve/compile.js";
import { QuboError } from "../support/errors.js";
import { integerIn, positiveNumber } from "./flag-values.js";
import { log, print } from "./streams.js";

export const LEAP_SAMPLERS = ["leap-qpu", "leap-hybrid", "leap-cqm"] as const;

export type LeapSamplerName = (typeof LEAP_SAMPLERS)[number];

/** No flag takes the token or a proxy's password, since command lines are logged. */
function accountFlags(): Option[] {
  return [
    new Option("--leap-config <file>", "read this file in place of the usual dwave.conf"),
    new Option("--leap-profile <name>", "the profile of dwave.conf"),
    new Option("--leap-region <code>", "the Leap region, such as eu-central-1"),
  ];
}

export function leapFlags(): Option[] {
  const { reads, embeddingTime, maxQpuCharge, maxHybridCharge } = DEFAULTS;
  const numeric = (flag: string, help: string): Option => new Option(flag, help).argParser(positiveNumber);
  return [
    ...accountFlags(),
    new Option("--leap-solver <name>", "a Leap solver's name, or a filter in JSON"),
    numeric(
      "--leap-max-charge <seconds>",
      `cap on charged time (default: ${maxQpuCharge}, or ${maxHybridCharge} if hybrid)`,
    ),
    new Option("--leap-repair", "repair samples that nearly solve the model by a short local search"),
    new Option("--leap-collect <ids>", "submit nothing, and read these earlier problems of the same model"),
    numeric("--leap-hybrid-time <seconds>", "the hybrid solver's running time (default: its minimum)"),
    new Option("--leap-reads <count>", `samples to take on the processor (default: ${reads})`).argParser(integerIn(1)),
    numeric("--leap-annealing-time <microseconds>", "the length of one anneal (default: the solver's)"),
    new Option("--leap-schedule <points>", "the anneal as JSON, such as [[0,0],[10,0.5],[60,0.5],[70,1]]").argParser(
      json,
    ),
    numeric("--leap-reverse <fraction>", "anneal from the best sample back to this fraction, and on again"),
    new Option("--leap-gauges <count>", "share the reads among this many spin-reversal transforms").argParser(
      integerIn(1),
    ),
    new Option("--leap-copies <count>", "lay this many copies of the problem on the chip").argParser(integerIn(1)),
    new Option("--leap-parameters <json>", "further parameters of the solver, as a JSON object").argParser(json),
    numeric("--leap-chain-strength <number>", "the coupling within a chain (default: by torque compensation)"),
    new Option("--leap-chain-breaks <rule>", "how to read a broken chain (default: majority)").choices(
      CHAIN_BREAK_RULES,
    ),
    new Option("--leap-embedder <method>", "how to embed (default: auto)").choices(EMBEDDERS),
    numeric("--leap-embedding-time <seconds>", `the longest search for an embedding (default: ${embeddingTime})`),
    new Option("--leap-cache <folder>", 'where to keep embeddings, or "off"'),
    new Option("--dry-run", "report what a run on Leap would use and cost, and submit nothing"),
    new Option("--leap-chip <chip>", "for --dry-run without an account: a flawless chip, such as P16 or Z12"),
  ];
}

function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("Expected JSON.");
  }
}

function optionsOf(flags: OptionValues): LeapOptions {
  return {
    configFile: flags.leapConfig,
    profile: flags.leapProfile,
    region: flags.leapRegion,
    solver: flags.leapSolver,
    maxCharge: flags.leapMaxCharge,
    repair: flags.leapRepair,
    collect: flags.leapCollect?.split(",").map((id: string) => id.trim()),
    hybridTime: flags.leapHybridTime,
    reads: flags.leapReads,
    annealingTime: flags.leapAnnealingTime,
    schedule: flags.leapSchedule,
    reverse: flags.leapReverse,
    gauges: flags.leapGauges,
    copies: flags.leapCopies,
    parameters: flags.leapParameters,
    chainStrength: flags.leapChainStrength,
    chainBreaks: flags.leapChainBreaks,
    embedder: flags.leapEmbedder,
    embeddingTime: flags.leapEmbeddingTime,
    cache: flags.leapCache === "off" ? false : flags.leapCache || undefined,
    report: (message) => log(`qubo-ts: ${message}\n`),
  };
}

export async function leapSampler(name: LeapSamplerName, flags: OptionValues): Promise<Sampler> {
  // Whoever names a chip means not to pay for a job.
  if (flags.leapChip !== undefined) throw new QuboError("--leap-chip needs --dry-run");
  return { "leap-qpu": leapQpu, "leap-hybrid": leapHybrid, "leap-cqm": leapCqm }[name](optionsOf(flags));
}

export async function leapDryRun(
  name: LeapSamplerName,
  compiled: Compiled,
  flags: OptionValues,
  signal?: AbortSignal,
): Promise<string> {
  const { qpuDryRun, hybridDryRun, cqmDryRun } = await import("../leap/reports.js");
  const subject = {
    model: compiled.presolved.model,
    get qubo(): Compiled["qubo"] {
      return compiled.qubo;
    },
  };
  const dryRun = { "leap-qpu": qpuDryRun, "leap-hybrid": hybridDryRun, "leap-cqm": cqmDryRun }[name];
  return dryRun(subject, {
    ...optionsOf(flags),
    chip: flags.leapChip,
    signal,
  }).catch((error: unknown) => {
    throw signal?.aborted ? signal.reason : error;
  });
}

export function addLeapCommands(program: Command): void {
  const command = program.command("leap-solvers").description("list the solvers of your D-Wave Leap account");
  for (const flag of accountFlags()) command.addOption(flag);
  command.action(async (flags: OptionValues) => {
    const { solverTable } = await import("../leap/reports.js");
    await print(await solverTable(optionsOf(flags)));
  });
}
