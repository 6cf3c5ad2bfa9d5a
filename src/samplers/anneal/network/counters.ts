import { ListsBuilder, type Lists } from "./lists.js";
import { carrierOf, type Counter } from "./plan.js";

/** A counter has one slot for each value, with the number of its places that hold it. */
export class Counters {
  /** By variable: its places, by number, with their scale. */
  readonly places: Lists;
  // By place: the carrier at `value` counts in slot placeBase + placeScale·value.
  readonly placeVariable: number[] = [];
  readonly placeCounter: number[] = [];
  readonly placeBase: Float64Array;
  readonly placeScale: Float64Array;
  /** By counter: value v is counted in slot base + v, from slot `first` up to slot `end`. */
  readonly slots: { base: number; first: number; end: number; firstPlace: number }[] = [];
  readonly endSlot: number;

  constructor(
    readonly list: readonly Counter[],
    variableCount: number,
    readonly firstSlot: number,
  ) {
    const places = new ListsBuilder();
    const [bases, scales]: number[][] = [[], []];
    let slot = firstSlot;
    list.forEach(({ variables }, counter) => {
      const low = variables.reduce((least, member) => Math.min(least, member.low), Infinity);
      const high = variables.reduce((most, member) => Math.max(most, member.high), low);
      const base = slot - low;
      this.slots.push({ base, first: slot, end: (slot += high - low + 1), firstPlace: bases.length });
      for (const member of variables) {
        const { scale, offset } = member.view.kind === "affine" ? member.view : { scale: 1, offset: 0 };
        places.add(carrierOf(member).index, bases.length, scale);
        this.placeVariable.push(carrierOf(member).index);
        this.placeCounter.push(counter);
        bases.push(base + offset);
        scales.push(scale);
      }
    });
    this.places = places.build(variableCount);
    this.placeBase = Float64Array.from(bases);
    this.placeScale = Float64Array.from(scales);
    this.endSlot = slot;
  }

  /** The slot in which a place counts while its carrier has a value. */
  slotAt(place: number, value: number): number {
    return (this.placeBase[place] + this.placeScale[place] * value) | 0;
  }
}
