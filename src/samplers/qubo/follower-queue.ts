/** The variables whose definitions have changed. Shallow ones come first, so that each has to follow only once. */
export class FollowerQueue {
  size = 0;
  private readonly isQueued: Uint8Array;
  /** A linked list for each depth. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private shallowest = 0;

  constructor(private readonly depth: Int32Array) {
    this.isQueued = new Uint8Array(depth.length);
    this.heads = new Int32Array(depth.reduce((a, b) => Math.max(a, b), 0) + 1).fill(-1);
    this.next = new Int32Array(depth.length);
  }

  add(variable: number): void {
    if (this.isQueued[variable]) return;
    const depth = this.depth[variable];
    if (this.size++ === 0 || depth < this.shallowest) this.shallowest = depth;
    this.isQueued[variable] = 1;
    this.next[variable] = this.heads[depth];
    this.heads[depth] = variable;
  }

  /** The variable cannot be added again until `finish`. */
  take(): number {
    while (this.heads[this.shallowest] < 0) this.shallowest++;
    const variable = this.heads[this.shallowest];
    this.heads[this.shallowest] = this.next[variable];
    this.size--;
    return variable;
  }

  finish(variable: number): void {
    this.isQueued[variable] = 0;
  }

  clear(): void {
    while (this.size > 0) this.finish(this.take());
  }
}
