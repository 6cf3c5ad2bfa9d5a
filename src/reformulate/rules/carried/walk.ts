import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Rewrite } from "../../rewrite.js";
import type { Tally, Transfer } from "./tally.js";
import type { Arc } from "./tours.js";

const ANY_VALUE: Domain = [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

/** Decoding's way once round a circuit, from a given node and back to it. Nodes count from 0. */
export class Walk {
  /** By step: the node that it leaves, from 1. */
  private readonly tails: number[];
  /** By node: the step that reaches it, from 1. */
  private readonly steps: number[];

  constructor(
    private readonly successors: readonly number[],
    private readonly base: number,
    first: number,
    private readonly rewrite: Rewrite,
  ) {
    const visited = [this.sum([], first + 1)];
    while (visited.length <= successors.length)
      visited.push(this.sum([this.lookUp(visited.at(-1)!, successors)], 1 - base));
    const heads = visited.slice(1);
    this.tails = visited.slice(0, -1);
    this.steps = successors.map((_, node) => {
      const variables = heads.map((head) => rewrite.deriveEquality(head, node + 1));
      const step = rewrite.addVariable("step", [1, successors.length]);
      rewrite.deriveAffine(step, { coefficients: heads.map((_, at) => at + 1), variables, constant: 0 });
      return step;
    });
  }

  /** By node: a variable for the value that the arcs so far leave there. */
  carry(transferOn: (arc: Arc) => Transfer): number[] {
    const amounts = this.byNode((arc) => transferOn(arc).amount);
    const factors = this.byNode((arc) => Number(transferOn(arc).isAdded));
    let value = this.sum([], 0);
    const values = this.tails.map((tail) => {
      const kept = this.rewrite.addVariable("carried value", ANY_VALUE);
      const variables = [value, this.lookUp(tail, factors)];
      this.rewrite.derive(kept, { kind: "arithmetic", operator: "times", variables, result: kept });
      value = this.sum([kept, this.lookUp(tail, amounts)], 0);
      return value;
    });
    return this.steps.map((step) => this.lookUp(step, values));
  }

  /** Gives the tally's variables their least values, and takes them out of the cost. */
  deriveTally(tally: Tally): void {
    const values = this.carry((arc) => {
      const transfer = tally.transferOn(arc);
      // An arc that no route takes may have none.
      return Number.isFinite(transfer.amount) ? transfer : { amount: 0, isAdded: false };
    });
    for (const [node, variable] of tally.variables) {
      this.rewrite.deriveAffine(variable, { ...plainSum([values[node]]), constant: 0 });
      this.rewrite.setPrice(variable, 0);
    }
  }

  /** Sets `target` to base + the node before this one. */
  derivePredecessor(target: number, node: number, base: number): void {
    this.rewrite.deriveAffine(target, { ...plainSum([this.lookUp(this.steps[node], this.tails)]), constant: base - 1 });
  }

  /** By node: a variable for this function of the arc that leaves it. */
  private byNode(valueOn: (arc: Arc) => number): number[] {
    return this.successors.map((successor, from) => {
      const values = domains.valuesOf(this.rewrite.domainOf(successor));
      const rows = Float64Array.from(values.flatMap((value) => [value, valueOn([from, value - this.base])]));
      const result = this.rewrite.addVariable("carried value", ANY_VALUE);
      this.rewrite.derive(result, { kind: "table", variables: [successor, result], rows, forbidden: false });
      return result;
    });
  }

  private lookUp(index: number, variables: readonly number[]): number {
    const result = this.rewrite.addVariable("carried value", ANY_VALUE);
    this.rewrite.derive(result, { kind: "element", index, variables, result });
    return result;
  }

  private sum(variables: readonly number[], constant: number): number {
    const result = this.rewrite.addVariable("carried value", ANY_VALUE);
    this.rewrite.deriveAffine(result, { ...plainSum(variables), constant });
    return result;
  }
}
