import { adjacencyOf, type Adjacency } from "../../formats/adjacency.js";
import { energyOf, type Matrix } from "../../qubo/matrix.js";
import type { Random } from "../../support/random.js";
import { Metropolis } from "../flip/metropolis.js";
import { scheduleFor } from "../flip/schedule.js";
import type { BitSearch } from "./bit-search.js";

const WORK_PER_STEP = 2_000_000;
const FIRST_RUN_SWEEPS = 32;
const RUN_GROWTH = 1.15;
/** As shares of the typical local field: where a run from random bits starts, where one from the best state may, and where both freeze. */
const HOT = 0.7;
const LEAST_WARM = 0.28;
const MOST_WARM = 0.55;
/** One run in this many starts from random bits. */
const FRESH = 4;
const FROZEN = 0.2;
/** The share of a run that goes on from there to the coldest temperature. */
const QUENCH = 0.05;
/** A wider span of temperatures shows coefficients of several scales. */
const WIDE_SPAN = 100;

/**
 * Anneals a plain matrix by single flips, in runs that grow. They start from random bits or from the best
 * state, and each result is crossed with the best.
 */
export class MatrixAnnealer implements BitSearch {
  moves = 0;
  private readonly chain: Metropolis;
  private readonly adjacency: Adjacency;
  private readonly field: number;
  private readonly coldest: number;
  private best: { bits: Uint8Array; energy: number } | undefined;
  private run: { hot: number; frozen: number; quench: number; sweeps: number };
  private runs = 0;
  private sweep = 0;

  constructor(
    private readonly matrix: Matrix,
    private readonly random: Random,
  ) {
    this.chain = new Metropolis(matrix, random);
    this.adjacency = adjacencyOf(matrix);
    this.coldest = scheduleFor(matrix).cold;
    this.field = Math.max(typicalField(this.adjacency), this.coldest);
    this.run = { hot: HOT * this.field, frozen: FROZEN * this.field, quench: QUENCH, sweeps: FIRST_RUN_SWEEPS };
  }

  step(): Uint8Array | undefined {
    const { chain } = this;
    const before = this.best?.energy ?? Infinity;
    for (const end = chain.work + WORK_PER_STEP; chain.work < end;) {
      chain.sweep(this.temperature());
      this.moves += this.matrix.bits;
      if (++this.sweep > this.run.sweeps + 2) this.finishRun();
    }
    return this.best && this.best.energy < before ? this.best.bits : undefined;
  }

  sample(): Uint8Array {
    return this.chain.sample();
  }

  adopt(bits: Uint8Array): void {
    const energy = energyOf(this.matrix, bits);
    if (energy < (this.best?.energy ?? Infinity)) this.best = { bits, energy };
  }

  /** Linear down to freezing, geometric from there, and at last zero. */
  private temperature(): number {
    const { hot, frozen, quench, sweeps } = this.run;
    const progress = this.sweep / sweeps;
    if (progress < 1 - quench) return hot + ((frozen - hot) * progress) / (1 - quench);
    return progress < 1 ? frozen * Math.min(this.coldest / frozen, 1) ** (1 - (1 - progress) / quench) : 0;
  }

  private finishRun(): void {
    const { chain, field, random, matrix } = this;
    const bits = chain.sample();
    if (this.best) this.cross(bits, this.best.bits);
    const energy = energyOf(matrix, bits);
    if (!this.best || energy <= this.best.energy) this.best = { bits, energy };
    chain.work += 4 * (matrix.bits + matrix.columns.length);

    const isFresh = ++this.runs % FRESH === 0;
    const hot = field * (isFresh ? HOT : LEAST_WARM + random.fraction() * (MOST_WARM - LEAST_WARM));
    const isWide = hot > WIDE_SPAN * this.coldest && random.bits() < 0;
    const sweeps = Math.ceil(this.run.sweeps * RUN_GROWTH);
    this.run = isWide
      ? { hot, frozen: hot, quench: 1, sweeps }
      : { hot, frozen: FROZEN * field, quench: QUENCH, sweeps };
    this.sweep = 0;
    if (isFresh) chain.randomise();
    else chain.load(this.best.bits);
  }

  /** Partition crossover: the bits in which two states differ fall into unconnected parts, and each takes the better side. */
  private cross(bits: Uint8Array, other: Uint8Array): void {
    const { start, neighbours, values } = this.adjacency;
    const isSeen = new Uint8Array(bits.length);
    for (let seed = 0; seed < bits.length; seed++) {
      if (isSeen[seed] || bits[seed] === other[seed]) continue;
      const part = [seed];
      let change = 0;
      isSeen[seed] = 1;
      for (const bit of part) {
        let field = this.matrix.linear[bit];
        for (let at = start[bit]; at < start[bit + 1]; at++) {
          const neighbour = neighbours[at];
          field += values[at] * bits[neighbour];
          if (isSeen[neighbour] || bits[neighbour] === other[neighbour]) continue;
          isSeen[neighbour] = 1;
          part.push(neighbour);
        }
        change += (1 - 2 * bits[bit]) * field;
        bits[bit] ^= 1;
      }
      if (change >= 0) for (const bit of part) bits[bit] ^= 1;
    }
  }
}

/** √(Σ J²) over a spin's couplings J = q/4, as a mean over the coupled spins. A spin glass freezes at about this temperature. */
function typicalField({ start, values }: Adjacency): number {
  let [total, coupled] = [0, 0];
  for (let bit = 0; bit + 1 < start.length; bit++) {
    let squares = 0;
    for (let at = start[bit]; at < start[bit + 1]; at++) squares += (values[at] / 4) ** 2;
    total += Math.sqrt(squares);
    if (squares > 0) coupled++;
  }
  return total / Math.max(coupled, 1);
}
