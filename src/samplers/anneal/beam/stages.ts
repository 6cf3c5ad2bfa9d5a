import { outputsOf } from "../network/plan.js";
import type { State } from "../network/state.js";

/** A node whose inputs lie more stages apart than this is distant. */
export const HORIZON = 8;
/** The stage of what keeps its value while the decisions are made. */
export const HELD = -1;

/**
 * When each node can be computed, if some decisions are made in turn: its stage is the position of the last one that
 * it depends on. A distant node is presumed to keep its result, so that what reads it need not wait for the end.
 */
export class Stages {
  readonly ofNode: Int32Array;
  readonly ofVariable: Int32Array;
  /** By node: its inputs that are not held. */
  readonly inputs: number[][] = [];
  /** By node: held, although a decision bears on it. */
  readonly isPresumed: Uint8Array;
  /** By decision: how many distant nodes reach back to it. */
  readonly reached: Int32Array;

  constructor({ network, values }: State, decisions: readonly number[]) {
    const ofVariable = (this.ofVariable = new Int32Array(network.variables.length).fill(HELD));
    this.ofNode = new Int32Array(network.nodes.length).fill(HELD);
    this.isPresumed = new Uint8Array(network.nodes.length);
    const hasPresumedValue = new Uint8Array(network.variables.length);
    this.reached = new Int32Array(decisions.length);
    decisions.forEach((variable, stage) => (ofVariable[variable] = stage));
    network.nodes.forEach(({ reads, invariant, live }, node) => {
      let all = live ? reads.map(({ index }) => index) : [];
      if (live && invariant.kind === "custom" && invariant.choice && ofVariable[invariant.inputs[0].index] === HELD)
        all = [...invariant.inputs.map(({ index }) => index), invariant.choice.chosen(values)];
      const inputs = (this.inputs[node] = all.filter((input) => ofVariable[input] !== HELD));
      const first = inputs.reduce((least, input) => Math.min(least, ofVariable[input]), Infinity);
      const last = inputs.reduce((most, input) => Math.max(most, ofVariable[input]), HELD);
      const isDistant = last - first > HORIZON;
      if (isDistant) this.reached[first]++;
      else this.ofNode[node] = last;
      this.isPresumed[node] = Number(isDistant || (last === HELD && all.some((input) => hasPresumedValue[input])));
      for (const output of outputsOf(network.nodes[node])) {
        ofVariable[output] = this.ofNode[node];
        hasPresumedValue[output] = this.isPresumed[node];
      }
    });
  }
}
