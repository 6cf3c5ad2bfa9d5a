import { OBJECTIVE } from "./factored-qubo.js";
import type { State } from "./state.js";

/** How the multipliers adapt in one update. */
export interface Adaptation {
  /** A violated penalty's multiplier rises by these shares of itself and of its floor. */
  readonly growth: number;
  readonly step: number;
  /** The share of its excess over the floor that each multiplier loses. */
  readonly decay: number;
}

/** The least decay after a solution. */
const RELIEF = 0.02;
const MAX_RATIO = 2 ** 60;

/** Lagrangian weighting: a multiplier rises while its penalty is violated, and sinks back otherwise. */
export class Multipliers {
  private readonly floors: Float64Array;
  /** The penalties whose multipliers are above their floors. */
  private raised: number[] = [];

  constructor(private readonly state: State) {
    this.floors = typicalSteps(state).map((step) => 1 / step);
    this.reset();
  }

  reset(): void {
    this.state.multipliers.set(this.floors.subarray(OBJECTIVE + 1), OBJECTIVE + 1);
    this.raised = [];
  }

  update({ growth, step, decay }: Adaptation, wasFeasible: boolean): void {
    const { floors, raised, state } = this;
    const { multipliers, violated } = state;
    const kept = 1 - (wasFeasible ? Math.max(RELIEF, decay) : decay);
    let count = 0;
    for (const penalty of raised) {
      const excess = kept * (multipliers[penalty] - floors[penalty]);
      const isRaised = excess > 0.01 * floors[penalty];
      multipliers[penalty] = floors[penalty] + (isRaised ? excess : 0);
      if (isRaised) raised[count++] = penalty;
    }
    raised.length = count;
    for (let k = 0; k < violated.length; k++) {
      const penalty = violated.items[k];
      if (multipliers[penalty] === floors[penalty]) raised.push(penalty);
      const grown = (1 + growth) * multipliers[penalty] + step * floors[penalty];
      multipliers[penalty] = Math.min(grown, MAX_RATIO * floors[penalty]);
    }
    state.work += count + 2 * violated.length;
  }
}

/** By penalty: about what it rises by when one variable takes a short step out of it. */
function typicalSteps({ qubo, wiring }: State): Float64Array {
  const { squares, products, sums } = qubo;
  const steps = new Float64Array(qubo.penalties.source.length);
  /** The mean, over the sum's variables, of the least change that each can make in it. */
  const stepOf = (sum: number): number => {
    let [total, count] = [0, 0];
    for (let at = sums.start[sum]; at < sums.start[sum + 1]; count++) {
      const variable = wiring.variableOf[sums.columns[at]];
      let least = Infinity;
      for (; at < sums.start[sum + 1] && wiring.variableOf[sums.columns[at]] === variable; at++)
        least = Math.min(least, Math.abs(sums.values[at]));
      total += least;
    }
    return count > 0 ? total / count : 1;
  };
  squares.penalty.forEach((penalty, square) => {
    const step = stepOf(square);
    steps[penalty] = Math.max(steps[penalty], Math.abs(squares.scale[square]) * step * (step + squares.root[square]));
  });
  products.penalty.forEach(
    (penalty, product) => (steps[penalty] = Math.max(steps[penalty], Math.abs(products.scale[product]))),
  );
  return steps.map((step) => step || 1);
}
