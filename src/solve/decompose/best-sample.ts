import { contains } from "../../model/domain.js";
import { holds } from "../../model/holds.js";
import { costAt, type Assignment } from "../../model/model.js";
import { restore } from "../../presolve/presolved.js";
import { decoderOf } from "../../qubo/decoding.js";
import type { Sampler, SamplerEvent, SamplingTask } from "../../search/sampler.js";
import type { Compiled } from "../compile.js";

/** A part's sampler is told to stop after this many samples in a row that are no better. */
const SAMPLE_PATIENCE = 25;

/** A sample of a part, as values of the part's own model. */
export interface Candidate {
  readonly values: Assignment;
  readonly faults: number;
  readonly cost: number;
  readonly foundBy?: string;
}

/** The sample with the fewest faults, and then the least cost. A sampler that is paid for is never stopped early. */
export async function* bestSample(
  part: Compiled,
  samplerOf: (part: Compiled) => Sampler,
  task: Pick<SamplingTask, "seed" | "deadline" | "signal">,
  isPaid: boolean,
): AsyncGenerator<SamplerEvent, Candidate | undefined> {
  const { model, presolved, qubo } = part;
  const judged = (reduced: Assignment, foundBy?: string): Candidate => {
    const values = restore(presolved.restoration, reduced);
    const outside = model.variables.filter(({ domain }, variable) => !contains(domain, values[variable]));
    const faults = outside.length + model.constraints.filter((each) => !holds(each, values)).length;
    return { values, faults, cost: costAt(model, values), foundBy };
  };
  const decode = decoderOf(qubo.decoding);
  if (qubo.bits === 0) return judged(decode([]).values);
  const enough = new AbortController();
  const stop = (): void => enough.abort();
  task.signal.addEventListener("abort", stop);
  const own: SamplingTask = {
    model: presolved.model,
    qubo,
    seed: task.seed,
    threads: 1,
    enumerate: false,
    deadline: task.deadline,
    signal: isPaid ? task.signal : enough.signal,
  };
  let [best, waited]: [Candidate | undefined, number] = [undefined, 0];
  try {
    for await (const event of samplerOf(part).sample(own)) {
      if (event.type === "statistics" || event.type === "note") yield event;
      if (event.type !== "bits" && event.type !== "values") continue;
      const decoded = event.type === "bits" ? decode(event.bits) : { values: event.values, invalid: [] };
      const candidate = judged(decoded.values, event.type === "values" ? event.foundBy : undefined);
      // Bits that encode no value give none, even if one nearby would do.
      for (const variable of decoded.invalid) {
        const source = presolved.restoration.kept[variable] ?? -1;
        if (source >= 0) candidate.values[source] = NaN;
      }
      const faults = candidate.faults + decoded.invalid.length;
      if (!best || (faults - best.faults || candidate.cost - best.cost) < 0)
        [best, waited] = [{ ...candidate, faults }, 0];
      if (++waited > SAMPLE_PATIENCE || (best.faults === 0 && !model.objective)) stop();
    }
  } finally {
    task.signal.removeEventListener("abort", stop);
  }
  return best;
}
