/** The load on a resource over time: loads[k] lasts from times[k] until times[k + 1]. */
export class Profile {
  private readonly times: Float64Array;
  private readonly loads: Float64Array;
  private size = 1;

  constructor(uses: number) {
    this.times = new Float64Array(2 * uses + 1).fill(-Infinity, 0, 1);
    this.loads = new Float64Array(this.times.length);
  }

  clear(): void {
    this.size = 1;
  }

  /** The first time from `start` on after which the load stays within `room`, which is not negative, for `duration`. */
  earliest(start: number, duration: number, room: number): number {
    const { times, loads, size } = this;
    for (let k = this.stepAt(start); k < size - 1 && times[k] < start + duration; k++)
      if (loads[k] > room) start = times[k + 1];
    return start;
  }

  add(start: number, duration: number, demand: number): void {
    const first = this.split(start);
    const end = this.split(start + duration);
    for (let k = first; k < end; k++) this.loads[k] += demand;
  }

  /** Tasks come roughly by their starts, so the search begins at the end. */
  private stepAt(time: number): number {
    let k = this.size - 1;
    while (this.times[k] > time) k--;
    return k;
  }

  private split(time: number): number {
    const { times, loads } = this;
    const k = this.stepAt(time);
    if (times[k] === time) return k;
    for (let at = this.size++; at > k; at--) {
      times[at] = times[at - 1];
      loads[at] = loads[at - 1];
    }
    times[k + 1] = time;
    return k + 1;
  }
}
