import { adjacencyOf, type Adjacency } from "../../formats/adjacency.js";
import { energyOf, type Matrix } from "../../qubo/matrix.js";
import { QuboError } from "../../support/errors.js";
import type { Random } from "../../support/random.js";
import { LANES, sweepOver, type Sweep } from "./kernel.js";

const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16;
/** A sweep reads its noise from one of this many places in a pool, and one entry is redrawn for so many proposals. */
const NOISE_WINDOWS = 4096;
const PROPOSALS_PER_DRAW = 256;
/** About this share of the flips that cost nothing is refused. Otherwise a sweep in order would move all domain walls in step. */
const LEVEL_REFUSAL = 0.05;

/** A bit vector with cached local fields, laid out for the kernel, which flips one bit at a time. */
export class Metropolis {
  energy = 0;
  /** Proposals and field updates so far: a measure of time that a seed fixes. */
  work = 0;
  private readonly signs: Float64Array;
  private readonly fields: Float64Array;
  private readonly noise: Float64Array;
  private readonly rows: Uint32Array;
  private readonly kernel: Sweep;
  private readonly firstRow: number;
  private nextDraw = 0;

  constructor(
    private matrix: Matrix,
    private readonly random: Random,
  ) {
    const { bits } = matrix;
    const adjacency = adjacencyOf(matrix);
    const padded = bits + 2 * LANES - (bits % LANES);
    let rowBytes = 0;
    for (let bit = 0; bit < bits; bit++) rowBytes += shapeOfRow(adjacency, bit).bytes;
    const firstRow = (this.firstRow = 8 * (3 * padded + NOISE_WINDOWS) + 16 * bits);
    const pages = Math.ceil((firstRow + rowBytes + 1) / PAGE_BYTES);
    if (pages > MAX_PAGES) throw new QuboError("the matrix needs more than the 4 GB that the flip sampler can address");

    const memory = new WebAssembly.Memory({ initial: pages });
    this.signs = new Float64Array(memory.buffer, 0, bits);
    this.fields = new Float64Array(memory.buffer, 8 * padded, bits);
    this.noise = new Float64Array(memory.buffer, 16 * padded, padded + NOISE_WINDOWS);
    this.rows = new Uint32Array(memory.buffer, firstRow - 16 * bits, 4 * bits);
    // A NaN compares false, so the padding never flips.
    new Float64Array(memory.buffer).fill(NaN, bits, padded);
    this.writeRows(adjacency, memory.buffer, firstRow);
    this.kernel = sweepOver(memory);
    this.drawNoise(this.noise.length);
    this.randomise();
  }

  /** Takes other values on the same couplers. Call `randomise` next. */
  reweigh(matrix: Matrix): void {
    this.matrix = matrix;
    this.writeRows(adjacencyOf(matrix), this.signs.buffer, this.firstRow);
  }

  randomise(): void {
    const sample = new Uint8Array(this.matrix.bits);
    for (let bit = 0; bit < sample.length; bit++) sample[bit] = this.random.bits() >>> 31;
    this.load(sample);
  }

  load(sample: Uint8Array): void {
    const { bits, linear, rowStart, columns, values } = this.matrix;
    const { signs, fields } = this;
    for (let bit = 0; bit < bits; bit++) signs[bit] = 1 - 2 * sample[bit];
    fields.set(linear);
    for (let row = 0; row < bits; row++) {
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
        fields[columns[at]] += (values[at] * (1 - signs[row])) / 2;
        fields[row] += (values[at] * (1 - signs[columns[at]])) / 2;
      }
    }
    this.energy = energyOf(this.matrix, sample);
    this.work += bits + 4 * columns.length;
  }

  /** Proposes to flip each bit in turn. At temperature 0 only flips that lower the energy are taken. */
  sweep(temperature: number): void {
    const { bits } = this.matrix;
    this.drawNoise(Math.ceil(bits / PROPOSALS_PER_DRAW));
    const noise = this.noise.byteOffset + 8 * this.random.below(NOISE_WINDOWS);
    const { signs, fields, rows } = this;
    const [change, updates] = this.kernel(
      8 * bits,
      signs.byteOffset,
      fields.byteOffset,
      noise,
      rows.byteOffset,
      temperature,
    );
    this.energy += change;
    this.work += bits + updates + PROPOSALS_PER_DRAW;
  }

  sample(): Uint8Array {
    const { signs } = this;
    const sample = new Uint8Array(signs.length);
    for (let bit = 0; bit < signs.length; bit++) sample[bit] = (1 - signs[bit]) / 2;
    return sample;
  }

  private drawNoise(count: number): void {
    for (let drawn = 0; drawn < count; drawn++) {
      const noise = -Math.log(1 - this.random.fraction());
      this.noise[this.nextDraw] = noise < LEVEL_REFUSAL ? 0 : noise;
      this.nextDraw = (this.nextDraw + 1) % this.noise.length;
    }
  }

  private writeRows(adjacency: Adjacency, buffer: ArrayBufferLike, address: number): void {
    const { start, neighbours, values } = adjacency;
    const floats = new Float64Array(buffer);
    const words = new Uint32Array(buffer);
    const firstField = this.fields.byteOffset;
    const fieldOf = (bit: number): number => firstField + 8 * bit;
    for (let bit = 0; bit < this.matrix.bits; bit++) {
      const { dense, entries, bytes } = shapeOfRow(adjacency, bit);
      const first = start[bit];
      const end = address + 8 * entries;
      for (let at = first; at < start[bit + 1]; at++) {
        floats[address / 8 + (dense ? neighbours[at] - neighbours[first] : at - first)] = values[at];
        if (!dense) words[end / 4 + at - first] = fieldOf(neighbours[at]);
      }
      this.rows.set([address, end, dense ? fieldOf(neighbours[first]) : end, Number(dense)], 4 * bit);
      address += bytes;
    }
  }
}

/** A row is stored densely, zeros included, if its neighbours fill at least half of the span between them. */
function shapeOfRow({ start, neighbours }: Adjacency, bit: number): { dense: boolean; entries: number; bytes: number } {
  const degree = start[bit + 1] - start[bit];
  const span = degree && LANES * Math.ceil((neighbours[start[bit + 1] - 1] - neighbours[start[bit]] + 1) / LANES);
  if (degree > 0 && span <= 2 * degree) return { dense: true, entries: span, bytes: 8 * span };
  return { dense: false, entries: degree, bytes: 8 * (degree + Math.ceil(degree / 2)) };
}
