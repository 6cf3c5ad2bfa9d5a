import type { Domain } from "../../../model/domain.js";
import type { Store } from "../neighbourhoods/neighbourhood.js";

/** A store with no trail and no readers, for computing a state afresh. Every variable counts as moved. */
export class DirectStore implements Store {
  work = 0;
  isVetoed = false;

  constructor(
    readonly values: Float64Array,
    private readonly domains: readonly Domain[],
  ) {}

  assign(variable: number, value: number): void {
    this.values[variable] = value;
  }

  write(slot: number, value: number): void {
    this.values[slot] = value;
  }

  moved(): boolean {
    return true;
  }

  domainOf(variable: number): Domain {
    return this.domains[variable];
  }

  wake(): void {
    // Every neighbourhood follows in any case.
  }

  veto(): void {
    this.isVetoed = true;
  }
}
