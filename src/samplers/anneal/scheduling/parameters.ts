import { affineAt } from "../../../model/affine.js";
import type { Affine } from "../../../model/model.js";
import { inputsOf, passes } from "../../../analysis/requirements.js";
import { appendTo } from "../../../support/collections.js";
import type { Gap, Tasks, Use } from "../structure/tasks.js";

/** The numbers of a scheduling problem, as the rest of the model has them at present. */
export class Parameters {
  readonly inputs: readonly number[];
  /** By gap. One that is waived is empty. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** The uses of all resources, in order. */
  readonly uses: readonly (Use & { readonly resource: number })[];
  /** By resource, and one more: the number of its first use. */
  readonly firstUses: number[] = [0];
  readonly durations: Float64Array;
  readonly demands: Float64Array;
  readonly capacities: Float64Array;
  /** By input: the value that was last read, and how to bring up to date what depends on it. */
  private readonly seen: Float64Array;
  private readonly updates: ((values: Float64Array) => void)[][];

  constructor({ gaps, resources }: Tasks) {
    this.uses = resources.flatMap(({ uses }, resource) => uses.map((use) => ({ ...use, resource })));
    for (const { uses } of resources) this.firstUses.push(this.firstUses.at(-1)! + uses.length);
    [this.from, this.to] = [new Float64Array(gaps.length), new Float64Array(gaps.length)];
    [this.durations, this.demands] = [new Float64Array(this.uses.length), new Float64Array(this.uses.length)];
    this.capacities = new Float64Array(resources.length);
    const updates = new Map<number, ((values: Float64Array) => void)[]>();
    const track = (inputs: readonly number[], update: (values: Float64Array) => void): void => {
      if (inputs.length === 0) update(new Float64Array(0));
      for (const input of new Set(inputs)) appendTo(updates, input, update);
    };
    const trackSum = (array: Float64Array, at: number, sum: Affine): void =>
      track(sum.variables, (values) => (array[at] = affineAt(sum, values)));
    gaps.forEach((gap, at) => {
      const inputs = [...(gap.from?.variables ?? []), ...gap.to.variables, ...gap.waivers.flat().flatMap(inputsOf)];
      track(inputs, (values) => {
        const binds = isInForce(gap, values);
        this.from[at] = !binds ? Infinity : gap.from ? affineAt(gap.from, values) : -Infinity;
        this.to[at] = binds ? affineAt(gap.to, values) : -Infinity;
      });
    });
    this.uses.forEach(({ duration, demand }, at) => {
      trackSum(this.durations, at, duration);
      trackSum(this.demands, at, demand);
    });
    resources.forEach(({ capacity }, at) => trackSum(this.capacities, at, capacity));
    this.inputs = [...updates.keys()];
    this.updates = [...updates.values()];
    this.seen = new Float64Array(this.inputs.length).fill(NaN);
  }

  /** Tells how many numbers it had to compute. */
  read(values: Float64Array): number {
    const { inputs, seen, updates } = this;
    let computed = 0;
    for (let at = 0; at < inputs.length; at++) {
      if (values[inputs[at]] === seen[at]) continue;
      seen[at] = values[inputs[at]];
      for (const update of updates[at]) update(values);
      computed += updates[at].length;
    }
    return computed;
  }
}

function isInForce({ waivers }: Gap, values: Float64Array): boolean {
  for (const tests of waivers) {
    let k = 0;
    while (k < tests.length && !passes(tests[k], values)) k++;
    if (k === tests.length) return true;
  }
  return false;
}
