import type { Model } from "../model/model.js";
import { presolve } from "../presolve/presolve.js";
import type { Presolved } from "../presolve/presolved.js";
import type { Qubo } from "../qubo/qubo.js";
import { refutedQubo, translate } from "../translate/translate.js";
import type { CompileOptions } from "./options.js";

export interface Compiled {
  /** As parsed. */
  readonly model: Model;
  readonly presolved: Presolved;
  readonly qubo: Qubo;
  readonly options: CompileOptions;
}

export function compile(model: Model, { tableEncoding, encoding, penaltyWeight }: CompileOptions = {}): Compiled {
  const options = { tableEncoding, encoding, penaltyWeight };
  const presolved = presolve(model, { keepTables: tableEncoding === "paper" });
  const qubo = presolved.refuted ? refutedQubo() : translate(presolved.model, options);
  return { model, presolved, qubo, options };
}
