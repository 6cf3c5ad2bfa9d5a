import type { Occupancy } from "../neighbourhoods/neighbourhood.js";
import type { Counters } from "./counters.js";

/** Knows only the places that a variable fills by itself or through a view. */
export class CounterOccupancy implements Occupancy {
  private readonly isTaken: Uint8Array;

  constructor(private readonly counters: Counters) {
    this.isTaken = new Uint8Array(counters.endSlot);
  }

  isVacant(variable: number, value: number): boolean {
    const { counters, isTaken } = this;
    const { start, items } = counters.places;
    for (let at = start[variable]; at < start[variable + 1]; at++)
      if (counters.placeVariable[items[at]] === variable && isTaken[counters.slotAt(items[at], value)]) return false;
    return true;
  }

  take(variable: number, value: number): void {
    const { counters, isTaken } = this;
    const { start, items } = counters.places;
    for (let at = start[variable]; at < start[variable + 1]; at++)
      if (counters.placeVariable[items[at]] === variable) isTaken[counters.slotAt(items[at], value)] = 1;
  }
}
