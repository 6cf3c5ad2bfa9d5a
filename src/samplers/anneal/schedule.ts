import type { Assignment } from "../../model/model.js";
import type { Random } from "../../support/random.js";
import type { Walker } from "./walker.js";
import { typicalCoefficient } from "./weighting.js";

const T = (n: string, d: number): number => Number(process.env[n] ?? d);
const BATCH = T("BATCH", 64);
const HOT = T("HOT", 0.1),
  COLD = T("COLD", 0.001),
  STEP = T("STEP", 0.02),
  GROWTH = T("GROWTH", 1.0),
  KEEP = T("KEEP", 0.98),
  GROW = T("GROW", 1.3),
  OBJ = T("OBJ", 1.01),
  NARROW = T("NARROW", 1);

export class Schedule {
  temperature = 1;
  private batches = 0;
  private cycleBatches: number;
  private position = 0;
  private narrowedTo = Infinity;
  private bound = Infinity;
  private unit = 1;

  constructor(
    private readonly walker: Walker,
    private readonly random: Random,
    stream: number,
  ) {
    this.cycleBatches = 100;
    const { cells, objective } = walker.state.network;
    if (objective >= 0) this.unit = 1 / typicalCoefficient(cells[objective]);
    walker.weighting.objective = this.unit * 0.01;
  }

  advance(bound: number): boolean {
    const { walker } = this;
    const { weighting } = walker;
    if (NARROW && this.bound < this.narrowedTo) walker.narrow((this.narrowedTo = this.bound));
    if (walker.walk(BATCH, this.temperature, bound)) return true;
    this.batches++;
    if (++this.position >= this.cycleBatches) {
      this.position = 0;
      this.cycleBatches *= GROW;
    }
    const target = HOT * (COLD / HOT) ** (this.position / this.cycleBatches);
    const expected = target * walker.uphill;
    if (expected >= 4 || walker.climbed >= 8) {
      this.temperature *= Math.exp(0.1 * Math.max(-1, Math.min(1, (expected - walker.climbed) / (expected + 1))));
      if (walker.climbed === 0) this.temperature = Math.max(this.temperature, walker.gentlest / 12);
      walker.uphill = walker.climbed = 0;
      walker.gentlest = Infinity;
    }
    if (STEP > 0) {
      weighting.raise(STEP, GROWTH);
      if (this.batches % 16 === 0) weighting.relax(KEEP);
    }
    if (weighting.objective > 0) {
      const next = walker.state.violations === 0 ? weighting.objective * OBJ : weighting.objective / OBJ ** T2;
      weighting.objective = Math.min(Math.max(next, this.unit * 1e-4), this.unit * 1e4);
    }
    if (this.batches % 32 === 0) walker.mix.update();
    return false;
  }

  improved(solution: Assignment, cost: number): void {
    this.bound = cost;
  }

  quench(): void {
    this.temperature = 0.1;
    this.position = this.cycleBatches / 2;
  }
}
const T2 = T("OBJDOWN", 0.25);
