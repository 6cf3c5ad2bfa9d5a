import type { Random } from "../../../support/random.js";
import type { State } from "./state.js";

export const NO_VIOLATION = -(2 ** 30);
/** In a longer all-different, moving the later arrival is good enough. */
const MAX_SCANNED = 128;

/** The violated penalties and colliding places. One that is mended stays listed until it is next looked at. */
export class Violations {
  private readonly list: Int32Array;
  private count = 0;
  /** By violation + places. */
  private readonly listed: Uint8Array;
  private readonly places: number;

  constructor(
    private readonly state: State,
    private readonly random: Random,
  ) {
    this.places = state.network.counters.placeVariable.length;
    this.list = new Int32Array(this.places + state.network.nodes.length);
    this.listed = new Uint8Array(this.list.length);
  }

  /** After the state was set from outside. */
  rebuild(): void {
    const { definitions, nodes, objective } = this.state.network;
    for (let place = 0; place < this.places; place++) this.note(~place);
    for (let node = definitions; node < nodes.length; node++) if (node !== objective) this.note(node);
  }

  /** Before a move is committed. Of two places that collide, the later to arrive is listed. */
  noteMove(): void {
    const { worsened, worsenedCount } = this.state;
    for (let k = 0; k < worsenedCount; k++) this.note(worsened[k]);
  }

  pick(): number {
    while (this.count > 0) {
      const at = this.random.below(this.count);
      if (this.state.isViolated(this.list[at])) return this.list[at];
      this.drop(at);
    }
    return NO_VIOLATION;
  }

  /** Drops the mended violations, and tells how many are left. They are `at(0)`, `at(1)` and so on. */
  sweep(): number {
    for (let at = this.count - 1; at >= 0; at--) if (!this.state.isViolated(this.list[at])) this.drop(at);
    return this.count;
  }

  at(position: number): number {
    return this.list[position];
  }

  /** For a colliding place, another one with the same value; any other violation itself. */
  rivalOf(violation: number): number {
    if (violation >= 0) return violation;
    const { state } = this;
    const { slots, placeCounter, list } = state.network.counters;
    const counter = placeCounter[~violation];
    const { firstPlace } = slots[counter];
    const size = list[counter].variables.length;
    if (size > MAX_SCANNED) return violation;
    const slot = state.slotOf(violation);
    state.work += size >> 1;
    for (let place = firstPlace; place < firstPlace + size; place++) {
      if (~place !== violation && state.slotOf(~place) === slot) return ~place;
    }
    return violation;
  }

  private note(violation: number): void {
    if (this.listed[violation + this.places] === 1 || !this.state.isViolated(violation)) return;
    this.listed[violation + this.places] = 1;
    this.list[this.count++] = violation;
  }

  private drop(at: number): void {
    this.listed[this.list[at] + this.places] = 0;
    this.list[at] = this.list[--this.count];
  }
}
