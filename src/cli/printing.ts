import type { OutputPrinter, Printed } from "../minizinc/output-printer.js";
import type { Statistics } from "../search/sampler.js";
import type { Status } from "../solve/options.js";
import { asComment, SEPARATOR, statisticsBlock, STATUS_LINES } from "./protocol.js";

/** The text of each thing that a run prints. */
export interface Style {
  solution(printed: Printed, statistics?: Statistics): string;
  status(status: Status): string;
  statistics(statistics: Statistics): string;
  comment(text: string): string;
}

export const PLAIN: Style = {
  solution: ({ text, report }, statistics) =>
    (report === undefined ? "" : asComment(`Solution checker report:\n${report}`)) +
    text +
    (statistics ? statisticsBlock(statistics) : "") +
    SEPARATOR,
  status: (status) => STATUS_LINES[status],
  statistics: statisticsBlock,
  comment: asComment,
};

export function jsonLine(message: object): string {
  return `${JSON.stringify(message)}\n`;
}

/** One JSON object a line, as `minizinc --json-stream` writes them. */
export function jsonStream(hasObjective: boolean): Style {
  const statuses = {
    complete: hasObjective ? "OPTIMAL_SOLUTION" : "ALL_SOLUTIONS",
    unsatisfiable: "UNSATISFIABLE",
    unknown: "UNKNOWN",
    satisfied: "",
  };
  const withSections = (type: string, output: object): string =>
    jsonLine({ type, output, sections: Object.keys(output) });
  return {
    solution: ({ report, sections }, statistics) =>
      (report === undefined ? "" : withSections("checker", { default: report, raw: report })) +
      withSections("solution", sections) +
      (statistics ? jsonLine({ type: "statistics", statistics }) : ""),
    status: (status) => statuses[status] && jsonLine({ type: "status", status: statuses[status] }),
    statistics: (statistics) => jsonLine({ type: "statistics", statistics }),
    comment: (text) => jsonLine({ type: "comment", comment: asComment(text) }),
  };
}

/** A FlatZinc model has no output item, so its assignments are printed as they are. */
export function printed(printer: OutputPrinter | undefined, text: string): Promise<Printed> | Printed {
  return printer?.print(text) ?? { text, sections: { dzn: text } };
}
