import type { Exportable } from "../../src/formats/compiled-text.js";
import type { Constraint, Model, Relation } from "../../src/model/model.js";
import type { Layout } from "../../src/qubo/layout.js";
import { matrixOf, quboOf } from "./matrices.js";

// A compiled model put together by hand, with every kind of constraint, layout and output. The golden file holds it.

const [a, b, c, d, e, f, on, off, seven] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const names = ["a", "b", "c", "d", "e", "f", "on", "off", "seven"];
const domains = [
  [1, 3],
  [1, 3],
  [1, 3],
  [-Infinity, Infinity],
  [0, 1, 4, 9],
  [0, Infinity],
  [0, 1],
  [0, 1],
  [7, 7],
];
const rows = Float64Array.of(2, 3, 3, 1, 1, 1);

/** All hold for a = 2, b = 3, c = 1, d = 6, e = 9, f = 3, on = 1, off = 0. */
const relations: Relation[] = [
  { kind: "linear", coefficients: [1, -1], variables: [a, b], allowed: [-Infinity, -1, 1, Infinity] },
  { kind: "reifiedLinear", coefficients: [1], variables: [a], allowed: [2, Infinity], control: on, half: false },
  { kind: "table", variables: [a, b], rows, forbidden: false },
  { kind: "table", variables: [b, a], rows, forbidden: true },
  { kind: "reifiedTable", variables: [b, c], rows, control: off, half: true },
  { kind: "reifiedTable", variables: [c, d], rows: Float64Array.of(1, 6), control: on, half: false },
  { kind: "allDifferent", variables: [a, b, f], except: [3, Infinity] },
  { kind: "element", index: a, variables: [a, f, c], result: b },
  { kind: "arithmetic", operator: "times", variables: [a, b], result: d },
  { kind: "arithmetic", operator: "div", variables: [seven, a], result: b },
  { kind: "arithmetic", operator: "mod", variables: [seven, a], result: c },
  { kind: "arithmetic", operator: "pow", variables: [b, a], result: e },
  { kind: "arithmetic", operator: "abs", variables: [b], result: f },
  { kind: "extremum", operator: "min", variables: [a, b, c], result: c },
  { kind: "extremum", operator: "max", variables: [a, b, c], result: b },
  { kind: "inverse", variables: [a, b, c], base: 1, inverse: [b, c, a], inverseBase: 1 },
  { kind: "circuit", variables: [a, b, c], base: 1 },
];

const model: Model = {
  variables: names.map((name, at) => ({ name, domain: domains[at], introduced: false })),
  constraints: relations.map((relation, at): Constraint => {
    const origin = { file: "/home/someone/model.fzn", line: at + 1, column: 1, predicate: relation.kind };
    return { ...relation, defines: a, origin: at === 0 ? { ...origin, label: "apart" } : origin };
  }),
  objective: { coefficients: [-5], variables: [b], constant: -10, unit: -10 },
  search: [],
  outputs: [
    { name: "a", values: [a] },
    {
      name: "grid",
      dimensions: [
        [0, 1],
        [1, 2],
      ],
      values: [b, c, d, e],
    },
    { name: "none", dimensions: [[1, 0]], values: [] },
    { name: "flag", values: [{ type: "bool", variable: on }] },
    { name: "members", values: [{ type: "set", elements: [2, 4, 8], variables: [on, off, on] }] },
    { name: "cost", values: [{ type: "float", coefficients: [5], variables: [b], constant: 10, denominator: 10 }] },
    {
      name: "root",
      values: [
        {
          type: "cases",
          variables: [a],
          rows: [
            [1, 1],
            [2, Math.SQRT2],
          ],
        },
      ],
    },
  ],
};

const layouts: Layout[] = [
  { kind: "one-hot", firstBit: 0, domain: [1, 3] },
  { kind: "domain-wall", firstBit: 3, domain: [1, 3] },
  { kind: "binary", firstBit: 5, base: 1, steps: [1, 1] },
  { kind: "affine", source: 0, scale: 2, offset: 2 },
  { kind: "mapped", source: 1, domain: [1, 3], values: [1, 4, 9] },
  { kind: "binary", firstBit: 7, base: 0, steps: [1] },
  { kind: "one-hot", firstBit: 8, domain: [0, 1] },
  {
    kind: "paired",
    sources: [1, 5],
    domains: [
      [1, 3],
      [0, 1],
    ],
    values: [0, 1, 0, 2, 0, 3],
  },
];

const steps = [
  { variable: f, coefficients: [1], variables: [d], constant: 0, divisor: 2 },
  { variable: off, coefficients: [-1], variables: [on], constant: 1, divisor: 1 },
  { variable: seven, coefficients: [], variables: [], constant: 7, divisor: 1 },
];

export const everyKind: Exportable = {
  model,
  presolved: { model, refuted: false, restoration: { size: 9, kept: [a, b, c, d, e, on, -1, -1], steps } },
  qubo: quboOf(
    matrixOf(
      11,
      [
        [0, 0, -1],
        [0, 1, 2],
        [4, 10, -0.5],
      ],
      3,
    ),
    layouts,
  ),
};

export const SOLUTION_BITS = "01011001100";
