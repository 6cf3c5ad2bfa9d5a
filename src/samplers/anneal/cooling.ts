import type { Assignment } from "../../model/model.js";
import { REGIMES, type Regime } from "./regimes.js";
import type { Walker } from "./walker.js";
import { typicalCoefficient } from "./weighting.js";

/** Moves between two adjustments. The other lengths count batches. */
const BATCH = 64;
const FIRST_EPISODE = 100;
const EPISODE_GROWTH = 1.1;
const RELAX_INTERVAL = 16;
/** Moves for each violation between two boosts. */
const TRIES_PER_BOOST = 4;
const MIX_INTERVAL = 32;
/** The part of a melted episode in which it cools back to where it was. */
const MELTED_SHARE = 0.7;
/** In units of the least weight: below this temperature hardly a rise is accepted, so the boosts are damped instead. */
const FROZEN = 0.02;
const MOST_DAMPING = 100;
/** A start that avoids most collisions is not to be melted: its temperature is its violations for each variable. */
const COOLEST_START = 0.1;
/** The objective's weight changes by this factor after a batch that ends on a solution. */
const OBJECTIVE_RISE = 1.01;
const OBJECTIVE_RANGE = 1e4;

/**
 * Sets the temperature and the weights as the walk goes on. No scale is assumed: a thermostat holds the share of moves
 * that reach new states at a target, which falls during each episode. Episodes grow, and take the regimes in turn.
 */
export class Cooling {
  temperature: number;
  private batches = 0;
  private sinceBoost = 0;
  private episode: number;
  private length: number;
  private position = 0;
  /** How many new states the batches since the thermostat's last reading should have reached. */
  private expected = 0;
  /** In a melted episode, a falling floor under the temperature. */
  private furnace = 0;
  private furnaceCooling = 1;
  /** The objective weight at which a typical step of it costs 1. */
  private readonly unit: number;
  private best: Assignment | undefined;

  constructor(
    private readonly walker: Walker,
    stream: number,
  ) {
    const { nodes, objective, counters } = walker.state.network;
    const disorder = counters.list.length > 0 ? walker.state.violations / (walker.picker.movable.length + 1) : 1;
    this.temperature = Math.min(Math.max(disorder, COOLEST_START), 1);
    this.episode = stream;
    this.length = FIRST_EPISODE + walker.picker.movable.length;
    this.unit = objective < 0 ? 0 : 1 / typicalCoefficient(nodes[objective]);
    walker.weighting.objective = this.unit / 100;
  }

  /** Makes a batch of moves. Stops early, returning true, at a solution that costs less than `bound`. */
  advance(bound: number): boolean {
    const { walker } = this;
    if (walker.walk(BATCH, this.temperature, bound)) return true;
    if (++this.position >= this.length) this.nextEpisode();
    this.regulate();
    this.reweigh();
    if (++this.batches % MIX_INTERVAL === 0) walker.mix.update();
    return false;
  }

  improved(solution: Assignment, cost: number): void {
    this.best = solution;
    this.walker.narrow(cost);
  }

  /** Starts again with the first regime, already cold, so as to stay near the present state. */
  quench(): void {
    this.temperature = FROZEN;
    this.episode = this.position = this.furnace = 0;
  }

  private get regime(): Regime {
    return REGIMES[this.episode % REGIMES.length];
  }

  private get frozen(): number {
    return FROZEN * (this.unit > 0 ? Math.min(1, this.walker.weighting.objective / this.unit) : 1);
  }

  private nextEpisode(): void {
    const { walker } = this;
    this.episode++;
    this.position = 0;
    this.length *= EPISODE_GROWTH;
    const { start } = this.regime;
    if (start === "best" && this.best) walker.load(this.best);
    if (start === "melted") {
      this.furnace = Math.max(walker.typicalRise, this.temperature);
      this.furnaceCooling = (this.temperature / this.furnace) ** (1 / (MELTED_SHARE * this.length));
    }
    walker.state.retotal();
  }

  /** Longer episodes steer more gently, so that the temperature wavers less. */
  private regulate(): void {
    const { walker } = this;
    const { hot, cold } = this.regime;
    this.expected += BATCH * hot * (cold / hot) ** (this.position / this.length);
    if (this.expected >= 4 || walker.explored >= 8) {
      const shortfall = Math.max(1 - walker.explored / this.expected, -1);
      this.temperature *= Math.exp(shortfall * Math.min(0.1, 1000 / this.length));
      this.expected = walker.explored = 0;
    }
    this.furnace = this.position < MELTED_SHARE * this.length ? this.furnace * this.furnaceCooling : 0;
    const least = Math.max(this.furnace, this.frozen / MOST_DAMPING);
    this.temperature = Math.min(Math.max(this.temperature, least), Number.MAX_SAFE_INTEGER);
  }

  private reweigh(): void {
    const { weighting, state } = this.walker;
    const { boost, decay, yielding } = this.regime;
    // With many violations, most have not been tried yet since the last boost.
    if (++this.sinceBoost * BATCH >= TRIES_PER_BOOST * state.violations) {
      weighting.raise(boost * Math.min(1, this.temperature / this.frozen));
      this.sinceBoost = 0;
    }
    if (this.batches % RELAX_INTERVAL === 0) weighting.relax(1 - decay);
    if (this.unit === 0) return;
    const weight = weighting.objective * OBJECTIVE_RISE ** (state.violations === 0 ? 1 : -yielding);
    weighting.objective = Math.min(Math.max(weight, this.unit / OBJECTIVE_RANGE), this.unit * OBJECTIVE_RANGE);
  }
}
