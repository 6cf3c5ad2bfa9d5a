import type { Model } from "../model/model.js";
import type { Random } from "../support/random.js";
import { REMEMBERED, type Brancher, type Phase } from "./brancher.js";
import type { Encoder } from "./encode/encoder.js";
import type { Engine } from "./engine/engine.js";
import { Neighbourhoods } from "./neighbourhoods.js";

/** The ways to branch. Each run between two restarts uses one, and all share what is learnt. */
const MODES = ["hinted", "active", "weighted", "neighbourhood"] as const;
type Mode = (typeof MODES)[number];

/** Each mode's share of the work. A stream takes the row of its number. */
const SHARES: readonly Record<Mode, number>[] = [
  { hinted: 2, active: 4, weighted: 1, neighbourhood: 3 },
  { hinted: 1, active: 2, weighted: 2, neighbourhood: 6 },
  { hinted: 1, active: 8, weighted: 1, neighbourhood: 1 },
  { hinted: 6, active: 1, weighted: 2, neighbourhood: 2 },
];
/** The conflicts of a mode's shortest run. */
const RUN_LENGTH: Record<Mode, number> = { hinted: 200, active: 60, weighted: 60, neighbourhood: 60 };
/** Runs are this much longer where the whole space has to be searched anyway. */
const ENUMERATION_SCALE = 4;
const NONE: Int32Array = new Int32Array(0);

/** 1, 1, 2, 1, 1, 2, 4, …: runs grow without limit, which keeps the search complete. */
function luby(run: number): number {
  const power = 2 ** Math.floor(Math.log2(run + 1));
  return power === run + 1 ? power / 2 : luby(run - power + 1);
}

/** The variables that the modeller would search on: the hinted ones, or else those declared and not defined. */
function choicesOf({ variables, constraints, search }: Model): number[] {
  const all = [...variables.keys()];
  const defined = new Set(constraints.map((constraint) => constraint.defines));
  const declared = all.filter((variable) => !variables[variable].introduced && !defined.has(variable));
  return [search.flatMap((hint) => hint.variables), declared].find((some) => some.length > 1) ?? all;
}

function rootSides(variables: readonly number[], encoder: Encoder): Int32Array {
  return encoder.sidesOf([...new Set(variables.map((variable) => encoder.rootOf(variable)))]);
}

/** Chooses the decisions of a run, and when to restart. */
export class Strategy {
  private mode: Mode = "hinted";
  private readonly engine: Engine;
  private readonly hints: Phase[];
  private readonly choices: Int32Array;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly shares: Record<Mode, number>;
  private readonly spent: Record<Mode, number> = { hinted: 0, active: 0, weighted: 0, neighbourhood: 0 };
  private readonly runs: Record<Mode, number> = { ...this.spent };
  private readonly runScale: number;
  private workAtStart = 0;
  private conflictsLeft = 0;
  private hasIncumbent = false;

  private phases: readonly Phase[] = [];
  private held = NONE;
  private holdFailed = false;
  /** How far this dive has come through `held` and `phases`. */
  private nextHeld = 0;
  private phase = 0;
  private position = 0;
  /** A bound on the cost that the run after a solution tries first. */
  private aim = Infinity;
  private nextAim = Infinity;
  /** How many runs in a row have found a better solution. */
  private streak = 0;

  constructor(
    encoder: Encoder,
    private readonly brancher: Brancher,
    private readonly costSide: number | undefined,
    private readonly random: Random,
    { stream, enumerate }: { stream: number; enumerate: boolean },
  ) {
    const { model } = encoder;
    this.engine = encoder.engine;
    this.choices = rootSides(choicesOf(model), encoder).filter((side) => side !== costSide && (side ^ 1) !== costSide);
    this.hints = model.search.map((hint) => ({ ...hint, sides: rootSides(hint.variables, encoder) }));
    if (this.hints.length === 0) {
      this.hints.push({ sides: this.choices, variableChoice: "first_fail", valueChoice: "indomain_min" });
    }
    this.neighbourhoods = new Neighbourhoods(this.choices, brancher.incumbent, random);
    this.shares = SHARES[stream % SHARES.length];
    this.runScale = enumerate && !model.objective ? ENUMERATION_SCALE : 1;
    this.workAtStart = this.engine.trail.work;
    // Until there are conflicts, the choices come first: in their own order, or at random after the first stream.
    this.choices.forEach((side, at) =>
      this.engine.order.bump(side >> 1, 0.01 * (stream > 0 ? random.fraction() : 1 / (at + 1))),
    );
  }

  get isRunOver(): boolean {
    return this.conflictsLeft <= 0;
  }

  noteConflict(): void {
    this.conflictsLeft--;
    this.rewind();
  }

  /** Notes that decisions may have been undone. */
  rewind(): void {
    this.nextHeld = this.phase = this.position = 0;
  }

  endRun(): void {
    this.conflictsLeft = 0;
  }

  /** Notes a better solution. While they come easily, each next one is asked to be twice as much better. */
  improved(value: number, foundHere: boolean): void {
    this.hasIncumbent = true;
    this.streak = foundHere && value <= this.aim ? this.streak + 1 : 0;
    this.nextAim = value - Math.ceil(2 ** (this.streak - 3));
    this.held = NONE;
    this.endRun();
  }

  /** No decision may be in force. */
  startRun(): void {
    const { brancher } = this;
    if (this.held.length > 0) this.neighbourhoods.adapt(this.holdFailed);
    const mode = (this.mode = this.nextMode());
    if (this.nextAim === Infinity) this.streak = 0;
    [this.aim, this.nextAim] = [this.nextAim, Infinity];

    const run = ++this.runs[mode];
    const isLocal = mode === "neighbourhood";
    this.conflictsLeft = this.runScale * RUN_LENGTH[mode] * (isLocal ? 1 : luby(run));
    this.holdFailed = false;
    this.held = isLocal ? this.neighbourhoods.next() : NONE;
    brancher.guided = !isLocal || this.random.below(2) === 0;
    brancher.bisects = !isLocal && run % 4 === 0;
    this.phases = this.phasesFor(mode);
    this.engine.trail.work += 40 * this.held.length + 200;
  }

  /** The mode that is furthest behind its share. */
  private nextMode(): Mode {
    const { spent, shares } = this;
    const { work } = this.engine.trail;
    spent[this.mode] += work - this.workAtStart;
    this.workAtStart = work;
    const lag = (mode: Mode): number => (spent[mode] + 1) / shares[mode];
    const hasNeighbours = this.hasIncumbent && this.choices.length > 2;
    if (!hasNeighbours) spent.neighbourhood = shares.neighbourhood * lag("active");
    const open = MODES.filter((mode) => mode !== "neighbourhood" || hasNeighbours);
    return open.reduce((a, b) => (lag(b) < lag(a) ? b : a));
  }

  /** What is branched on before the most active variables. */
  private phasesFor(mode: Mode): readonly Phase[] {
    if (mode !== "weighted") return mode === "hinted" || !this.brancher.guided ? this.hints : [];
    const valueChoice = this.random.below(2) === 0 || this.hasIncumbent ? REMEMBERED : "indomain_random";
    return [{ sides: this.choices, variableChoice: "dom_w_deg", valueChoice }];
  }

  /** Returns false if there is nothing left to decide. */
  decide(): boolean {
    return this.aimLower() || this.hold() || this.followPhases() || this.brancher.branchOnActive();
  }

  private aimLower(): boolean {
    const { engine, costSide, aim } = this;
    if (costSide === undefined || engine.trail.level > 0 || aim >= engine.trail.high(costSide)) return false;
    if (aim < engine.trail.low[costSide]) return false;
    engine.decide(costSide ^ 1, -aim);
    return true;
  }

  /** Fixes a variable outside the neighbourhood. One that has lost its value is skipped, and the search goes on. */
  private hold(): boolean {
    const { brancher, held } = this;
    const { trail } = this.engine;
    for (; this.nextHeld < held.length; this.nextHeld++, trail.work += 4) {
      const side = held[this.nextHeld];
      const value = brancher.incumbent[side >> 1];
      if (!brancher.allows(side, value)) this.holdFailed = true;
      else if (!trail.isFixed(side)) {
        brancher.approach(side, value);
        return true;
      }
    }
    return false;
  }

  private followPhases(): boolean {
    const { trail } = this.engine;
    for (; this.phase < this.phases.length; this.phase++, this.position = 0) {
      const phase = this.phases[this.phase];
      for (; this.position < phase.sides.length; this.position++, trail.work++) {
        if (trail.isFixed(phase.sides[this.position])) continue;
        this.brancher.branchIn(phase, this.position);
        return true;
      }
    }
    return false;
  }
}
