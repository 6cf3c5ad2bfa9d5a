import { describe, expect, test } from "vitest";
import { idealChip } from "../../src/embedding/chips/chip.js";
import { workingChip } from "../../src/leap/processor/working-chip.js";
import { degreeOf } from "../../src/embedding/chips/graph.js";
import { pegasusLayout, zephyrLayout } from "../leap/stand-in/solvers.js";

const canonical = (couplers) => couplers.map(([p, q]) => `${Math.min(p, q)} ${Math.max(p, q)}`).sort();

describe("ideal chips", () => {
  test.each([
    ["P16", 5640, 40484, 15],
    ["Z12", 4800, 45864, 20],
    ["z6", 1248, 11400, 20],
  ])("%s has the published size", (name, qubits, couplers, degree) => {
    const chip = idealChip(name);
    const most = Math.max(...chip.qubits.map((qubit) => degreeOf(chip.graph, qubit)));
    expect([chip.qubits.length, chip.couplers.length, most]).toEqual([qubits, couplers, degree]);
  });

  test.each([
    ["P2", pegasusLayout(2)],
    ["P5", pegasusLayout(5)],
    ["Z1", zephyrLayout(1)],
    ["Z4", zephyrLayout(4)],
  ])("the geometry of %s gives the couplers of the published rules", (name, layout) => {
    const chip = idealChip(name);
    expect(chip.qubits).toEqual(layout.qubits);
    expect(canonical(chip.couplers)).toEqual(canonical(layout.couplers));
  });

  test.each(["", "P", "P1", "P0", "P36", "Z31", "C16", "P16 ", "P1e1"])("%j is refused", (name) => {
    expect(() => idealChip(name)).toThrow(/unknown chip/);
  });
});

test("a coupler on a dead qubit is a malformed reply", () => {
  const topology = { type: "pegasus", shape: [2] };
  expect(() => workingChip("chip", { qubits: [2], couplers: [[2, 3]], topology })).toThrow(/malformed/);
});
