import { range } from "../../domain.js";
import type { Linear } from "../../model.js";
import { linear, type Builder } from "../builder.js";
import { builtin, type Builtin } from "../builtin.js";
import { anyOf, truthOf, within } from "../formulas.js";
import { ints, varInts } from "../parameters.js";

/** Each value of the chain first occurs, if at all, after the one before it. */
export const valuePrecedeChain: Builtin = builtin(
  [ints, varInts],
  ([chain, variables], builder) => {
    builder.noteGlobal("valuePrecede", [chain.map((value) => builder.constant(value)), variables]);
    if (chain.length > 2 && new Set(chain).size === chain.length) return byRanks(builder, chain, variables);
    return chain.slice(1).flatMap((later, at) => precedes(builder, chain[at], later, variables));
  },
  { reification: "never" },
);

/** x = later → `earlier` has been seen. */
function precedes(builder: Builder, earlier: number, later: number, variables: readonly number[]): Linear[] {
  let seen = builder.constant(0);
  return variables.map((variable, at) => {
    const allowed = anyOf([seen], [takes(builder, variable, later)]);
    if (at < variables.length - 1) seen = truthOf(builder, anyOf([seen, takes(builder, variable, earlier)]));
    return allowed;
  });
}

function takes(builder: Builder, variable: number, value: number): number {
  return builder.shared(`takes ${variable} ${value}`, () => truthOf(builder, within(variable, range(value, value))));
}

/** With rank 0 off the chain, each rank is at most one above the greatest before it. */
function byRanks(builder: Builder, chain: readonly number[], variables: readonly number[]): Linear[] {
  const ranks = range(0, chain.length);
  let greatest = builder.constant(0);
  return variables.map((variable, at) => {
    const rank = rankIn(builder, chain, variable);
    const allowed = linear([1, -1], [rank, greatest], range(-Infinity, 1));
    const variablesSoFar = [greatest, rank];
    if (at < variables.length - 1)
      greatest = builder.define(ranks, (result) => ({
        kind: "extremum",
        operator: "max",
        variables: variablesSoFar,
        result,
      }));
    return allowed;
  });
}

function rankIn(builder: Builder, chain: readonly number[], variable: number): number {
  const domain = builder.domainOf(variable);
  const isOwnRank = chain.every((value, at) => value === at + 1) && domain[0] >= 0 && domain.at(-1)! <= chain.length;
  if (isOwnRank) return variable;
  const tests = chain.map((value) => takes(builder, variable, value));
  const coefficients = [-1, ...chain.map((_, at) => at + 1)];
  return builder.define(range(0, chain.length), (rank) => linear(coefficients, [rank, ...tests], [0, 0]));
}
