import { firstViolation } from "../model/holds.js";
import { costAt, type Assignment, type Model } from "../model/model.js";
import { decoderOf, type Decoder, type Decoding } from "../qubo/decoding.js";
import { chooseSteps } from "../qubo/encodings/binary.js";
import { rankOf } from "../model/domain.js";
import { bitsOf } from "../qubo/layout.js";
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
    private readonly input: DecodableProblem,
    { seed, stream, accepts }: { seed: number; stream: number; accepts?: Accepts },
  ) {
    this.search = startSearch(input.problem, new Random(seed, stream));
    this.decode = decoderOf(input.decoding);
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
    if (model.objective) this.bestCost = costAt(model, values);
    return values;
  }

  adopt(solution: Assignment): void {
    const cost = costAt(this.model, solution);
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    const bits = decisionBits(this.input, solution);
    if (bits) this.search.adopt(bits);
  }

  statistics(): Statistics {
    return { moves: this.search.moves };
  }
}

/** The bits that decode to a solution. Undefined if a rule has put variables of its own in place of the model's. */
function decisionBits({ problem, decoding }: DecodableProblem, solution: Assignment): Uint8Array | undefined {
  const vector = new Uint8Array(("matrix" in problem ? problem.matrix : problem.factored).bits);
  for (const [variable, layout] of decoding.layouts.entries()) {
    const bits = bitsOf(layout);
    if (bits.length === 0) continue;
    if (variable >= decoding.size) return undefined;
    if (layout.kind === "binary")
      vector.set(chooseSteps(layout.steps, solution[variable] - layout.base), layout.firstBit);
    else if (layout.kind === "domain-wall")
      vector.fill(1, bits[0], bits[0] + rankOf(layout.domain, solution[variable]));
    else if ("domain" in layout) vector[bits[rankOf(layout.domain, solution[variable])]] = 1;
  }
  return vector;
}
