import { fromValues, sizeOf, subtract, union, valuesOf } from "../../model/domain.js";
import type { Constraint, Linear } from "../../model/model.js";
import { linear, sumBounds } from "../sums.js";
import type { Workspace } from "../workspace.js";

/** variable + offset */
interface Member {
  readonly variable: number;
  readonly offset: number;
}

/** A constraint that keeps x − y, for x < y, from a few values. */
interface Edge {
  readonly id: number;
  readonly gaps: readonly number[];
  /** The gaps that a gathered all-different now enforces. */
  readonly covered: number[];
}

const MOST_GAPS = 4;
const SMALLEST_CLIQUE = 4;
/** Pairs that may be looked up at first, and for each that is covered. This keeps the pass linear in the model. */
const FIRST_LOOKUPS = 100_000;
const LOOKUPS_PER_COVERED = 20;

/** Replaces complete sets of x + a ≠ y + b by all-differents, found greedily. */
export function gatherCliques(work: Workspace): void {
  const graph = new DifferenceGraph(work);
  // Plain inequalities come first, as they are the ones that make permutations.
  for (const plain of [true, false]) {
    for (const edge of graph.edges) {
      const { variables, origin } = work.constraints[edge.id]!;
      for (const gap of edge.gaps) {
        if ((gap === 0) !== plain || edge.covered.includes(gap) || graph.isSpent()) continue;
        const clique = graph.grow(
          { variable: variables[0], offset: 0 },
          { variable: variables[1], offset: gap },
          plain,
        );
        if (clique.length < SMALLEST_CLIQUE || !graph.cover(clique)) continue;
        const members = clique.map(({ variable, offset }) => work.variables.viewFor(variable, 1, offset, origin));
        work.add({ kind: "allDifferent", variables: members, except: [] }, origin);
      }
    }
  }
  for (const { id, gaps, covered } of graph.edges) {
    const { coefficients, variables, allowed } = work.constraints[id] as Linear;
    if (covered.length === gaps.length) work.drop(id);
    else if (covered.length > 0) work.replace(id, linear(coefficients, variables, union(allowed, fromValues(covered))));
  }
}

function gapsOf(constraint: Constraint | undefined, { variables: store }: Workspace): number[] | undefined {
  if (constraint?.kind !== "linear" || constraint.variables.length !== 2) return undefined;
  if (constraint.coefficients[0] !== 1 || constraint.coefficients[1] !== -1) return undefined;
  const gaps = subtract(sumBounds(constraint, store), constraint.allowed);
  const count = sizeOf(gaps);
  // One gap among the three differences of two Booleans is an implication.
  return count <= MOST_GAPS && sizeOf(constraint.allowed) > count + 1 ? valuesOf(gaps) : undefined;
}

class DifferenceGraph {
  readonly edges: Edge[] = [];
  private readonly neighbours = new Map<number, Map<number, Edge>>();
  private lookupsLeft = FIRST_LOOKUPS;

  constructor(work: Workspace) {
    work.constraints.forEach((constraint, id) => {
      const gaps = gapsOf(constraint, work);
      if (!gaps) return;
      const edge = { id, gaps, covered: [] };
      this.edges.push(edge);
      constraint!.variables.forEach((variable, end, ends) => {
        this.neighbours.set(
          variable,
          (this.neighbours.get(variable) ?? new Map<number, Edge>()).set(ends[1 - end], edge),
        );
      });
    });
  }

  isSpent(): boolean {
    return this.lookupsLeft <= 0;
  }

  /** A clique around two members, the first without offset. Candidates with many common neighbours go first. */
  grow(first: Member, second: Member, plain: boolean): Member[] {
    const candidates: Member[] = [];
    for (const [variable, { gaps }] of this.neighbours.get(first.variable)!) {
      for (const gap of gaps) {
        const member = { variable, offset: (first.variable < variable ? gap : -gap) + 0 };
        if (this.differ(member, second) && (gap === 0 || !plain)) candidates.push(member);
      }
    }
    // Ranking takes a look-up for each pair of candidates, so it is only done where offsets make them ambiguous.
    const degrees = new Map(candidates.map((a) => [a, plain ? 0 : candidates.filter((b) => this.differ(a, b)).length]));
    const clique = [first, second];
    for (const candidate of candidates.sort((a, b) => degrees.get(b)! - degrees.get(a)!)) {
      if (clique.every((member) => this.differ(member, candidate))) clique.push(candidate);
    }
    return clique;
  }

  /** Marks the clique's pairs as covered, unless half of them already are. */
  cover(clique: readonly Member[]): boolean {
    const fresh: [Edge, number][] = [];
    clique.forEach((a, position) => {
      for (const b of clique.slice(0, position)) {
        const edge = this.edgeOf(a, b)!;
        if (!edge.covered.includes(gapBetween(a, b))) fresh.push([edge, gapBetween(a, b)]);
      }
    });
    if (4 * fresh.length <= clique.length * (clique.length - 1)) return false;
    for (const [edge, gap] of fresh) edge.covered.push(gap);
    this.lookupsLeft += LOOKUPS_PER_COVERED * fresh.length;
    return true;
  }

  private edgeOf(a: Member, b: Member): Edge | undefined {
    this.lookupsLeft--;
    return this.neighbours.get(a.variable)!.get(b.variable);
  }

  private differ(a: Member, b: Member): boolean {
    return this.edgeOf(a, b)?.gaps.includes(gapBetween(a, b)) ?? false;
  }
}

/** The difference of the variables, the earlier less the later, at which two members are equal. */
function gapBetween(a: Member, b: Member): number {
  return a.variable < b.variable ? b.offset - a.offset : a.offset - b.offset;
}
