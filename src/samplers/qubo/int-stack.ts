/** A growing list of 32-bit integers. */
export class IntStack {
  items = new Int32Array(64);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const { items } = this;
    this.items = new Int32Array(2 * items.length);
    this.items.set(items);
  }
}
