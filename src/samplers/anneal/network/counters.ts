import { ListsBuilder, type Lists } from "./lists.js";
import { carrierOf, type Counter } from "./plan.js";

/** A counter has one slot for each value, with the number of its places that hold it. */
export class Counters {
  /** By variable: its places and those of its eager sums, by number, with how far a step of it moves them. */
  readonly places: Lists;
  // By place: the carrier at `value` counts in slot placeBase + placeScale·value.
  readonly placeVariable: Int32Array;
  readonly placeCounter: number[] = [];
  readonly placeBase: Float64Array;
  readonly placeScale: Float64Array;
  /** By counter: value v is counted in slot base + v, from slot `first` up to slot `end`. */
  readonly slots: { base: number; first: number; end: number; firstPlace: number }[] = [];
  readonly endSlot: number;

  constructor(
    readonly list: readonly Counter[],
    variableCount: number,
    eagerSums: Lists,
    readonly firstSlot: number,
  ) {
    const places = new ListsBuilder();
    const [carriers, bases, scales]: number[][] = [[], [], []];
    let slot = firstSlot;
    list.forEach(({ variables }, counter) => {
      const low = variables.reduce((least, member) => Math.min(least, member.low), Infinity);
      const high = variables.reduce((most, member) => Math.max(most, member.high), low);
      const base = slot - low;
      this.slots.push({ base, first: slot, end: (slot += high - low + 1), firstPlace: bases.length });
      for (const member of variables) {
        const { scale, offset } = member.view.kind === "affine" ? member.view : { scale: 1, offset: 0 };
        places.add(carrierOf(member).index, bases.length, scale);
        carriers.push(carrierOf(member).index);
        this.placeCounter.push(counter);
        bases.push(base + offset);
        scales.push(scale);
      }
    });
    const own = places.build(variableCount);
    for (let variable = 0; variable < variableCount; variable++) {
      for (let term = eagerSums.start[variable]; term < eagerSums.start[variable + 1]; term++) {
        const sum = eagerSums.items[term];
        for (let at = own.start[sum]; at < own.start[sum + 1]; at++)
          places.add(variable, own.items[at], own.factors[at] * eagerSums.factors[term]);
      }
    }
    this.places = eagerSums.items.length > 0 ? places.build(variableCount) : own;
    this.placeVariable = new Int32Array(carriers);
    this.placeBase = new Float64Array(bases);
    this.placeScale = new Float64Array(scales);
    this.endSlot = slot;
  }

  /** The slot in which a place counts while its carrier has a value. */
  slotAt(place: number, value: number): number {
    return (this.placeBase[place] + this.placeScale[place] * value) | 0;
  }
}
