import { firstViolation } from "../model/holds.js";
import { costAt, type Assignment, type Model } from "../model/model.js";
import { decoderOf, type Decoder, type Decoding } from "../qubo/decoding.js";
import type { Qubo } from "../qubo/qubo.js";
import type { Statistics } from "../search/sampler.js";
import type { Accepts, Search } from "../search/search.js";
import { Random } from "../support/random.js";
import { bitProblemOf, startSearch, type BitProblem } from "./qubo/bit-problem.js";
import type { BitSearch } from "./qubo/bit-search.js";

/** Plain data. */
export interface DecodableProblem {
  readonly problem: BitProblem;
  readonly decoding: Decoding;
}

export function decodableProblemOf(qubo: Qubo): DecodableProblem {
  return { problem: bitProblemOf(qubo), decoding: qubo.decoding };
}

/** The `qubo` sampler as a search of a model: it decodes and checks what the search of the bits gives. */
export class QuboSearch implements Search {
  readonly name = "qubo";
  readonly exhausted = false;
  private readonly search: BitSearch;
  private readonly decode: Decoder;
  private readonly accepts: Accepts | undefined;
  private bestCost = Infinity;

  constructor(
    private readonly model: Model,
    { problem, decoding }: DecodableProblem,
    { seed, stream, accepts }: { seed: number; stream: number; accepts?: Accepts },
  ) {
    this.search = startSearch(problem, new Random(seed, stream));
    this.decode = decoderOf(decoding);
    this.accepts = accepts;
  }

  get violated(): number | undefined {
    return this.search.violated;
  }

  step(): Assignment | undefined {
    const { model } = this;
    const bits = this.search.step();
    if (!bits) return undefined;
    const { values, invalid } = this.decode(bits);
    if (invalid.length > 0 || costAt(model, values) >= this.bestCost) return undefined;
    if (firstViolation(model, values) !== undefined || this.accepts?.(values) === false) return undefined;
    if (model.objective) this.adopt(values);
    return values;
  }

  adopt(solution: Assignment): void {
    this.bestCost = Math.min(this.bestCost, costAt(this.model, solution));
  }

  statistics(): Statistics {
    return { moves: this.search.moves };
  }
}
