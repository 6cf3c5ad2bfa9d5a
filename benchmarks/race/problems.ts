// The problems of the race: a model in models/, its optimum as Gecode proves it, and a problem-specific QUBO with its weights.
// They were written by a language model after published formulations. It tuned the weights for these instances on a small grid, with --seed 7: for the most reads that end at the optimum, among
// weights under which no other read had as low an energy. So they are not proved sound, and `value` never trusts the energy.
import * as allocation from "./allocation.js";
import * as applications from "./applications.js";
import { readData, type Value } from "./common.js";
import * as later from "./later.js";
import { Matrix } from "./matrix.js";
import * as puzzles from "./puzzles.js";
import * as selection from "./selection.js";

export interface Problem {
  readonly name: string;
  readonly optimum: number;
  expert(): { matrix: Matrix; value: Value };
}

function problem<Data, W>(
  name: string,
  optimum: number,
  formulate: (matrix: Matrix, data: Data, weights: W) => Value,
  weights?: W,
): Problem {
  const expert: Problem["expert"] = () => {
    const matrix = new Matrix();
    return { matrix, value: formulate(matrix, readData(name) as Data, weights as W) };
  };
  return { name, optimum, expert };
}

const problems = [
  problem("max-cut", 177, selection.maxCut),
  problem("independent-set", 22, selection.independentSet, { P: 1.25 }),
  problem("vertex-cover", 238, selection.vertexCover, { margin: 1 }),
  problem("set-cover", 23, selection.setCover, { margin: 0.5 }),
  problem("number-partition", 0, selection.numberPartition),
  problem("graph-colouring", 0, allocation.graphColouring),
  problem("fewest-colours", 4, allocation.fewestColours, { P: 0.625, link: 0.75 }),
  problem("single-knapsack", 194, selection.knapsack, { P: 2.5 }),
  problem("multi-knapsack", 112, selection.multiKnapsack, { P: 2 }),
  problem("bin-packing", 3, allocation.binPacking, { P: 1, fit: 0.125, link: 1 }),
  problem("assignment", 112, allocation.assignment, { P: 9, usualFlow: 3, usualDistance: 2 }),
  problem("tsp-positions", 70, allocation.travellingSalesman, { P: 11, reward: 12 }),
  problem("tsp-circuit", 80, allocation.travellingSalesman, { P: 12, reward: 10 }),
  problem("facility-location", 66, allocation.facilityLocation, { margin: -6 }),
  problem("portfolio", -96, selection.portfolio, { P: 15 }),
  problem("max-sat", 137, selection.maxSat),
  problem("job-shop", 10, allocation.jobShop, { P: 1.5, link: 1 }),
  problem("queens", 0, puzzles.queens, { diagonal: 2 }),
  problem("sudoku", 0, puzzles.sudoku),
  problem("magic-square", 0, puzzles.magicSquare, { P: 4 }),
  problem("costas", 0, puzzles.costas, { P: 1, gate: 1, repeat: 1 }),
  problem("all-interval", 0, puzzles.allInterval, { P: 1, gate: 1, repeat: 1 }),
  problem("golomb", 11, puzzles.golomb, { P: 5, gate: 5, count: 6, link: 1 }),
  problem("labs", 13, puzzles.labs, { P: 16 }),
];

/** Other models of one problem, whose data, optimum and rival stay the same. */
function restyled(original: string, ...names: string[]): Problem[] {
  return names.map((name) => ({ ...problems.find((each) => each.name === original)!, name }));
}

/** Models as modellers write them, with no thought of a QUBO. */
const restyledProblems: Problem[] = [
  ...restyled("tsp-positions", "tsp-arcs", "tsp-odometer"),
  ...restyled("graph-colouring", "colouring-sets"),
  ...restyled("assignment", "assignment-matrix", "assignment-float"),
  ...restyled("bin-packing", "packing-nvalue"),
  ...restyled("job-shop", "shop-big-m", "shop-disjunctive"),
  problem("rna-folding", 90, applications.rnaFolding, { margin: 2 }),
  problem("unit-commitment", 128, applications.unitCommitment, { P: 5, price: 4.5, link: 20 }),
  problem("time-windows", 19, applications.timeWindows, { P: 8, reward: 8, clash: 1.5 }),
  problem("steiner-tree", 18, applications.steinerTree, { P: 8, link: 1, twins: 4 }),
];

/** Six further kinds of problem. */
const laterProblems: Problem[] = [
  problem("bisection", 15, later.bisection, { P: 1.5 }),
  problem("set-partition", 30, later.setPartition, { P: 8 }),
  problem("quadratic-knapsack", 153, later.quadraticKnapsack, { P: 12 }),
  problem("generalised-assignment", 61, later.generalisedAssignment, { P: 22, fit: 6 }),
  problem("linear-ordering", 175, later.linearOrdering, { P: 5 }),
  problem("isomorphism", 0, later.isomorphism, { P: 1 }),
];

export const SETS = { textbook: problems, restyled: restyledProblems, later: laterProblems };
