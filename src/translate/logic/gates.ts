import { complement } from "../../model/domain.js";
import {
  bitForm,
  combine,
  constantForm,
  difference,
  floorOf,
  oneMinus,
  sumOfForms,
  type Form,
} from "../../qubo/form.js";
import { Band } from "../../qubo/shapes/band.js";
import { cached } from "../../support/collections.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { normalSum } from "../sums/normal-sum.js";
import { band, type BandOptions } from "../sums/ranges.js";
import { TRUE, type Condition, type Conditions, type Quantity, type Statement } from "./conditions.js";
import { OVER, scaledBy, UNDER, type Direction } from "./direction.js";

export const GATE_FROM_ABOVE: BandOptions = { name: "gate from above", isGate: true };

/** A helper bit for a condition, with the directions in which it is to be tied, and is tied already. */
interface Gate {
  readonly output: Form;
  wanted: number;
  tied: number;
}

/** Writes conditions as forms. A helper bit is tied only in the directions that its uses need. */
export class Gates {
  private readonly gates = new Map<Condition, Gate>();
  private readonly witnesses = new Map<Condition, Form>();

  constructor(
    private readonly builder: FormulationBuilder,
    private readonly conditions: Conditions,
  ) {}

  /** Of 1 if the condition holds and 0 if not. */
  estimate(condition: Condition, direction: Direction): Form {
    if (Math.abs(condition) === TRUE) return constantForm(condition > 0 ? 1 : 0);
    const statement = this.conditions.statementOf(condition);
    if (statement.kind === "member") return this.indicator(condition);
    if (statement.kind === "cases") {
      const [own, others] = [statement.cases(condition > 0), statement.cases(condition < 0)];
      if (own.length < 2 * others.length) return sumOfForms(own.map((each) => this.estimate(each, direction)));
      return oneMinus(sumOfForms(others.map((each) => this.estimate(each, scaledBy(-1, direction)))));
    }
    const output =
      statement.kind === "bit"
        ? bitForm(statement.bit)
        : this.gate(Math.abs(condition), statement, scaledBy(condition, direction));
    return condition > 0 ? output : oneMinus(output);
  }

  /** An estimate from above that is negative on no bit vector, so that products of witnesses are penalties. */
  witness(condition: Condition): Form {
    return cached(this.witnesses, condition, () => this.makeWitness(condition));
  }

  /** A witness, except that it may have to exceed 1. So a disjunction is the sum of its parts, without a gate. */
  evidence(condition: Condition): Form {
    return sumOfForms(this.conditions.partsOf(-condition).map((part) => this.witness(-part)));
  }

  private makeWitness(condition: Condition): Form {
    const statement = Math.abs(condition) === TRUE ? undefined : this.conditions.statementOf(condition);
    if (statement?.kind === "cases") {
      const others = statement.cases(condition < 0);
      if (others.length === 1) return this.witness(-others[0]);
      return sumOfForms(statement.cases(condition > 0).map((each) => this.witness(each)));
    }
    const estimate = this.estimate(condition, OVER);
    if (floorOf(estimate) >= 0) return estimate;
    const copy = this.builder.helper("copy of a test");
    this.builder.charge("copy of a test", new Band(difference(copy, estimate), 0, 1));
    return copy;
  }

  private indicator(condition: Condition): Form {
    const test = this.conditions.membershipOf(condition);
    if (!test) throw new Error("only a test of one root has an indicator");
    return test.root.misses(complement(test.set));
  }

  private gate(condition: Condition, statement: Statement & { kind: "all" | "atLeast" }, direction: Direction): Form {
    const { builder } = this;
    const origin = this.conditions.originOf(condition);
    let gate = this.gates.get(condition);
    if (!gate) {
      const output = builder.at(origin, () => builder.helper(statement.kind === "all" ? "gate" : "threshold"));
      gate = { output, wanted: 0, tied: 0 };
      this.gates.set(condition, gate);
    }
    const held = gate;
    if (held.wanted === held.tied && direction & ~held.tied) {
      builder.defer(origin, () => {
        const missing = (held.wanted & ~held.tied) as Direction;
        held.tied = held.wanted;
        if (statement.kind === "all") this.tieAll(held.output, statement.parts, missing);
        else this.tieThreshold(held.output, statement.quantity, statement.least, missing);
      });
    }
    held.wanted |= direction;
    return held.output;
  }

  /** From above, Σ parts − z ≤ n − 1. From below, z·Σ (1 − part). For two parts they add up to Rosenberg's gate. */
  private tieAll(output: Form, parts: readonly Condition[], direction: Direction): void {
    if (direction & OVER) {
      const sum = difference(sumOfForms(parts.map((part) => this.estimate(part, OVER))), output);
      band(this.builder, sum, 0, parts.length - 1, GATE_FROM_ABOVE);
    }
    if (direction & UNDER) {
      this.builder.forbidPairs(
        "gate from below",
        parts.map((part) => [output, this.witness(-part)]),
        { isGate: true },
      );
    }
  }

  /** z = [S ≥ c] as a band on S − M·z, where M is only as great as the directions need. */
  private tieThreshold(output: Form, quantity: Quantity, least: number, direction: Direction): void {
    const { builder } = this;
    const { sum, reach, allowed } = normalSum(
      builder,
      quantity.estimate(direction),
      [quantity.low, quantity.high],
      [least, Infinity],
    );
    const [low, high] = reach;
    if (allowed.length === 0 || allowed[0] === low) {
      return builder.forbidPairs("threshold", [[allowed.length === 0 ? output : oneMinus(output), constantForm(1)]]);
    }
    const [below, above] = [allowed[0] - low, high - allowed[0] + 1];
    const lift = Math.max(direction & OVER ? above : 0, direction & UNDER ? below : 0);
    const lifted = combine([
      [1, sum],
      [-lift, output],
    ]);
    band(builder, lifted, Math.min(low, allowed[0] - lift), Math.max(allowed[0] - 1, high - lift), {
      name: "threshold",
    });
  }
}
