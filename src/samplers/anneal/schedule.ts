import type { Assignment } from "../../model/model.js";
import type { Random } from "../../support/random.js";
import type { Walker } from "./walker.js";
import { typicalCoefficient } from "./weighting.js";

const T = (n: string, d: number): number => Number(process.env[n] ?? d);
const BATCH = T("BATCH", 64);
const HOT = T("HOT", 0.1),
  COLD = T("COLD", 0.002),
  STEP = T("STEP", 0.02),
  GROWTH = T("GROWTH", 1.0),
  KEEP = T("KEEP", 0.98),
  GROW = T("GROW", 1.3),
  OBJ = T("OBJ", 1.01),
  NARROW = T("NARROW", 1),
  OM = T("OM", 0),
  FLOOR = T("FLOOR", 0.02),
  REL = T("REL", 0);

export class Schedule {
  temperature = 1;
  private batches = 0;
  private cycleBatches: number;
  private position = 0;
  private narrowedTo = Infinity;
  private bound = Infinity;
  private unit = 1;
  private expected = 0;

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
    const before = walker.proposed;
    walker.feasible = walker.state.violations === 0;
    if (walker.walk(BATCH, this.temperature, bound)) return true;
    this.batches++;
    if (++this.position >= this.cycleBatches) {
      this.position = 0;
      this.cycleBatches *= GROW;
    }
    const target = HOT * (COLD / HOT) ** (this.position / this.cycleBatches);
    this.expected += target * BATCH;
    if (this.expected >= 4 || walker.explored >= 8) {
      this.temperature *= Math.exp(0.1 * Math.max(-1, Math.min(1, (this.expected - walker.explored) / this.expected)));
      const floor = FLOOR * Math.min(1, weighting.objective > 0 ? weighting.objective / this.unit : 1);
      this.temperature = Math.min(Math.max(this.temperature, floor), 1e12);
      this.expected = walker.explored = 0;
    }
    if (STEP > 0) {
      weighting.raise(STEP, GROWTH);
      if (this.batches % 16 === 0) weighting.relax(KEEP);
    }
    if (weighting.objective > 0) {
      const feasible = OM & 1 ? walker.feasible : walker.state.violations === 0;
      const next = feasible
        ? weighting.objective * OBJ
        : OM & 2 && walker.cost >= bound
          ? weighting.objective
          : weighting.objective / OBJ ** T2;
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
