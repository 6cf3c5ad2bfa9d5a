import { grown } from "./buckets.js";

/** Each conflict counts this much more than the one before it. */
const GROWTH = 1 / 0.95;
const RESCALE_ABOVE = 1e100;

/** Places in the heap that are none: waiting to return to it, and not yet worth branching on. */
const OUTSIDE = -1;
const DORMANT = -2;

/** A heap of variables, those in most of the recent conflicts first. */
export class VariableOrder {
  activity = new Float64Array(64);
  private heap = new Int32Array(64);
  private place = new Int32Array(64);
  private size = 0;
  private variables = 0;
  private increment = 1;

  /** A variable that is not essential joins the heap only after its first conflict. */
  add(essential: boolean): void {
    const variable = this.variables++;
    if (variable === this.heap.length) {
      this.activity = grown(this.activity, 0);
      this.heap = grown(this.heap, 0);
      this.place = grown(this.place, 0);
    }
    this.place[variable] = essential ? OUTSIDE : DORMANT;
    this.restore(variable);
  }

  /** −1 if the heap is empty. */
  get first(): number {
    return this.size > 0 ? this.heap[0] : -1;
  }

  removeFirst(): void {
    const { heap, place, activity } = this;
    const moved = heap[--this.size];
    place[heap[0]] = OUTSIDE;
    if (this.size === 0) return;
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[moved]) break;
      place[(heap[at] = heap[child])] = at;
      at = child;
    }
    place[(heap[at] = moved)] = at;
  }

  restore(variable: number): void {
    if (this.place[variable] === OUTSIDE) this.siftUp(variable, this.size++);
  }

  bump(variable: number, share: number = 1): void {
    this.activity[variable] += share * this.increment;
    if (this.place[variable] === DORMANT) this.siftUp(variable, this.size++);
    else if (this.place[variable] >= 0) this.siftUp(variable, this.place[variable]);
  }

  /** Ends a conflict. */
  decay(): void {
    this.increment *= GROWTH;
    if (this.increment < RESCALE_ABOVE) return;
    for (let variable = 0; variable < this.variables; variable++) this.activity[variable] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  private siftUp(variable: number, from: number): void {
    const { heap, place, activity } = this;
    let at = from;
    for (let parent = (at - 1) >> 1; at > 0 && activity[heap[parent]] < activity[variable]; parent = (at - 1) >> 1) {
      place[(heap[at] = heap[parent])] = at;
      at = parent;
    }
    place[(heap[at] = variable)] = at;
  }
}
