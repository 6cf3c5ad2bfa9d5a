import { Command, Option } from "commander";
import { FORMATS } from "../formats/names.js";
import { packageVersion } from "../support/package.js";
import { integerIn } from "./flag-values.js";
import { encodingFlags, extraFlags, matrixFlags, outputFlags, sourceFlags, standardFlags } from "./flags.js";
import { addLeapCommands } from "./leap.js";
import { log } from "./streams.js";

const MODEL_FILES = "a .mzn model with .dzn or .json data, or one FlatZinc file; - is standard input";

const EXAMPLES = `
Examples:
  qubo-ts model.mzn data.dzn -t 10000     solve for at most 10 seconds
  qubo-ts register                        then: minizinc --solver qubo-ts model.mzn
  qubo-ts solve --help                    the flags of a command`;

/** The command line's grammar. Each command's code is loaded only when it runs. */
export function createProgram(): Command {
  const program = new Command("qubo-ts")
    .description("Solves MiniZinc and FlatZinc models as QUBOs, and exports them for any annealer.")
    .version(packageVersion())
    .addHelpText("after", EXAMPLES)
    .configureOutput({ writeErr: log })
    .exitOverride();

  withFlags(program.command("solve", { isDefault: true }), [
    ...standardFlags(),
    ...sourceFlags(),
    ...outputFlags(),
    ...matrixFlags(),
    ...extraFlags(),
  ])
    .description("solve a model or a matrix (the default command)")
    .argument("<file...>", `${MODEL_FILES}; or one coo, ising, qbsolv, bqm, bqm-json or compiled json file`)
    .action(async (files, flags) => (await import("./solve.js")).solve(files, flags));

  withFlags(program.command("compile"), [...exportFlags(), ...sourceFlags(), ...encodingFlags()])
    .description("write a model's QUBO to a file")
    .argument("<file...>", MODEL_FILES)
    .action(async (files, flags) => (await import("./compile.js")).compileToFile(files, flags));

  withFlags(program.command("decode"), outputFlags(["item", "dzn", "json"]))
    .description("check samples of a compiled QUBO, and print those that are solutions")
    .argument("<qubo>", "the JSON file that compile wrote")
    .argument(
      "<samples>",
      "one sample a line, a CSV table, a dimod SampleSet, or the output of qbsolv or a MIP solver; - is standard input",
    )
    .option("-s, --statistics", "print each solution's objective")
    .action(async (qubo, samples, flags) => (await import("./decode.js")).decode(qubo, samples, flags));

  const html = new Option("--html <file>", "write a page with a heat map of the matrix instead");
  withFlags(program.command("explain"), [html, ...sourceFlags(), ...encodingFlags()])
    .description("show what each variable and constraint costs in the QUBO")
    .argument("<file...>", MODEL_FILES)
    .action(async (files, flags) => (await import("./explain.js")).explain(files, flags));

  withFlags(program.command("register"), [folderFlag()])
    .description("make qubo-ts known to MiniZinc and its IDE")
    .action(async (flags) => (await import("./register.js")).register(flags));

  withFlags(program.command("unregister"), [folderFlag()])
    .description("undo register")
    .action(async (flags) => (await import("./register.js")).unregister(flags));

  addLeapCommands(program);
  return program;
}

function exportFlags(): Option[] {
  return [
    new Option("-o, --output <file>", "where to write; - is standard output").default("-"),
    new Option("--format <name>", "the file format (default: json)").choices(FORMATS),
    new Option("--max-terms <count>", "refuse a matrix that could have more terms").argParser(integerIn(1)),
  ];
}

function folderFlag(): Option {
  return new Option("--dir <dir>", "the folder of qubo-ts.msc, in place of the user's own solver folder");
}

function withFlags(command: Command, flags: readonly Option[]): Command {
  for (const flag of flags) command.addOption(flag);
  return command;
}
