import fc from "fast-check";
import { expect, test } from "vitest";
import { MatrixBuilder } from "../../src/qubo/matrix.js";
import { forEachState, groundStates } from "./ground-states.js";

test("elimination finds the ground states that a plain loop finds", () => {
  const term = fc.tuple(fc.nat(7), fc.nat(7), fc.integer({ min: -3, max: 3 }));
  const property = fc.property(fc.array(term, { maxLength: 30, size: "max" }), (terms) => {
    const builder = new MatrixBuilder(8);
    for (const [i, j, value] of terms) builder.add(i, j, value);
    const matrix = builder.build();
    const all: [string, number][] = [];
    forEachState(matrix, (bits, energy) => all.push([bits.join(""), energy]));
    const least = Math.min(...all.map(([, energy]) => energy));
    const { energy, states } = groundStates(matrix)!;
    expect(energy).toBe(least);
    expect(states.map((bits) => bits.join("")).sort()).toEqual(
      all
        .filter(([, e]) => e === least)
        .map(([bits]) => bits)
        .sort(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
