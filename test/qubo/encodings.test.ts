import { describe, expect, test } from "vitest";
import { contains, fromValues, valuesOf } from "../../src/model/domain.js";
import { Binary } from "../../src/qubo/encodings/binary.js";
import { DomainWall } from "../../src/qubo/encodings/domain-wall.js";
import { OneHot } from "../../src/qubo/encodings/one-hot.js";
import { formAt } from "../../src/qubo/form.js";
import { decodeBits } from "../../src/qubo/layout.js";
import { MatrixBuilder } from "../../src/qubo/matrix.js";
import { Terms } from "../../src/qubo/terms.js";
import { product, span } from "../model/solutions.js";
import { forEachState } from "../support/ground-states.js";

const domain = fromValues([-2, 0, 1, 2, 7]);
const subsets = product(span(1, 5).map(() => [0, 1])).map((mask) =>
  fromValues(valuesOf(domain).filter((_, k) => mask[k])),
);

describe.each([new OneHot(0, domain), new DomainWall(0, domain)])("$name", (encoding) => {
  const builder = new MatrixBuilder(encoding.bits);
  encoding.expand(new Terms(builder, 1));
  const matrix = builder.build();

  test("costs nothing on exactly the valid encodings, which stand for each value once", () => {
    const found: number[] = [];
    forEachState(matrix, (bits, energy) => {
      const { values, invalid } = decodeBits([encoding.layout], bits);
      if (invalid.length > 0) return void expect(energy).toBeGreaterThanOrEqual(1);
      const written = new Uint8Array(encoding.bits);
      encoding.write(values[0], written);
      expect([energy, written, formAt(encoding.value(), bits)]).toEqual([0, bits, values[0]]);
      found.push(values[0]);
    });
    expect(found.sort((a, b) => a - b)).toEqual(valuesOf(domain));
    expect(matrix.values).toHaveLength(encoding.couplers);
  });

  test("has indicators that are exact when valid, and fall no lower than its penalty makes up for", () => {
    forEachState(matrix, (bits, energy) => {
      for (const set of subsets) {
        const indicated = formAt(encoding.indicator(set), bits);
        if (energy === 0) expect(indicated).toBe(Number(contains(set, decodeBits([encoding.layout], bits).values[0])));
        else expect(indicated).toBeGreaterThanOrEqual(encoding.signed ? -energy : 0);
      }
    });
  });
});

test.each(span(0, 20))("binary bits reach exactly the %i steps of their range", (steps) => {
  const encoding = new Binary(0, -4, -4 + 3 * steps, 3);
  const reached = new Set<number>();
  forEachState(new MatrixBuilder(encoding.bits).build(), (bits) => reached.add(formAt(encoding.value(), bits)));
  expect(reached).toEqual(new Set(span(0, steps).map((k) => 3 * k - 4)));
  for (const value of reached) {
    const bits = new Uint8Array(encoding.bits);
    encoding.write(value, bits);
    expect(formAt(encoding.value(), bits)).toBe(value);
  }
});
