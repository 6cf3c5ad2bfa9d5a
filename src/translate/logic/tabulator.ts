import { jointSupport, type Support } from "../../analysis/supports.js";
import { contains, sizeOf } from "../../model/domain.js";
import { evaluator, keyOf, type Evaluator } from "../../model/evaluate.js";
import { scopeOf, type Constraint, type Dependency, type Model } from "../../model/model.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cached } from "../../support/collections.js";

type Column = (variable: number) => Float64Array;

/** Evaluates variables and constraints at every tuple of a few roots that decide them. The last root runs fastest. */
export class Tabulator {
  private readonly evaluators = new Map<Dependency, Evaluator>();

  constructor(
    private readonly model: Model,
    /** Of the variables that have no bits. */
    private readonly definitionOf: readonly (Dependency | undefined)[],
    private readonly placed: readonly (QuboVariable | undefined)[],
  ) {}

  /** NaN where a definition has no result within its variable's domain. */
  valuesOf(variable: number, roots: readonly QuboVariable[]): Float64Array {
    const definition = this.definitionOf[variable];
    const isDirect = !this.placed[variable] && definition?.inputs.every((input) => this.placed[input]);
    return definition && isDirect && roots.length === 2
      ? this.direct(definition, roots)
      : this.columns(roots)(variable);
  }

  /** 1 where the constraint is violated, or one of its variables has no value. */
  violationsOf(constraint: Constraint, roots: readonly QuboVariable[]): Float64Array {
    const column = this.columns(roots);
    const scope = scopeOf(constraint).map(column);
    const satisfied = this.evaluated(scopeOf(constraint), column, truthOf(constraint));
    return satisfied.map((truth, cell) =>
      truth === 1 && scope.every((values) => !Number.isNaN(values[cell])) ? 0 : 1,
    );
  }

  /** A function of two roots, or of views of them, needs no column but its own. A large model has many such. */
  private direct({ constraint, target }: Dependency, [x, y]: readonly QuboVariable[]): Float64Array {
    const rows = x.results();
    const columns = y.results();
    const { domain } = this.model.variables[target];
    const evaluate = evaluator(constraint, target);
    let u = 0;
    let v = 0;
    const valueOf = (variable: number): number => {
      const placed = this.placed[variable];
      if (!placed) return NaN;
      return placed.root === x || placed.root === y ? placed.at(placed.root === x ? u : v) : placed.low;
    };
    const cells = new Float64Array(rows.length * columns.length);
    for (let cell = 0; cell < cells.length; cell++) {
      u = rows[Math.floor(cell / columns.length)];
      v = columns[cell % columns.length];
      const value = evaluate(valueOf);
      cells[cell] = contains(domain, value) ? value : NaN;
    }
    return cells;
  }

  private columns(roots: readonly QuboVariable[]): Column {
    const sizes = roots.map(({ domain }) => sizeOf(domain));
    const cells = sizes.reduce((a, b) => a * b, 1);
    const known = new Map<number, Float64Array>();
    const build: Column = (variable) => {
      const [placed, definition] = [this.placed[variable], this.definitionOf[variable]];
      const position = placed ? roots.indexOf(placed.root) : -1;
      if (placed && position >= 0) {
        const results = placed.results();
        const stride = sizes.slice(position + 1).reduce((a, b) => a * b, 1);
        return new Float64Array(cells).map((_, cell) => results[Math.floor(cell / stride) % results.length]);
      }
      const { domain } = this.model.variables[variable];
      if (!definition || sizeOf(domain) === 1) return new Float64Array(cells).fill(domain[0]);
      const evaluate = cached(this.evaluators, definition, () => evaluator(definition.constraint, variable));
      const inputs = definition.inputs.map(column);
      return this.evaluated(definition.inputs, column, evaluate).map((value, cell) =>
        contains(domain, value) && inputs.every((values) => !Number.isNaN(values[cell])) ? value : NaN,
      );
    };
    const column: Column = (variable) => cached(known, variable, () => build(variable));
    return column;
  }

  private evaluated(inputs: readonly number[], column: Column, evaluate: Evaluator): Float64Array {
    const columns = new Map(inputs.map((input) => [input, column(input)]));
    let at = 0;
    const valueOf = (variable: number): number => columns.get(variable)?.[at] ?? NaN;
    return column(inputs[0]).map((_, cell) => {
      at = cell;
      return evaluate(valueOf);
    });
  }
}

const TABULABLE: readonly Constraint["kind"][] = [
  "linear",
  "reifiedLinear",
  "table",
  "element",
  "arithmetic",
  "extremum",
];

/** Whether a constraint of this kind can be tabulated. The others have better forms of their own. */
export function isTabulable({ kind }: Constraint): boolean {
  return TABULABLE.includes(kind);
}

/** The sources that decide a constraint. */
export function supportOf(constraint: Constraint, supports: readonly Support[]): Support {
  return jointSupport(supports, scopeOf(constraint), constraint.kind === "linear");
}

/** 1 where the constraint holds. */
function truthOf(constraint: Constraint): Evaluator {
  const { variables } = constraint;
  if (constraint.kind === "linear")
    return evaluator({ ...constraint, kind: "reifiedLinear", control: -1, half: false }, -1);
  if (constraint.kind === "table") {
    const columns = [...variables.keys()];
    const listed = new Set<number | string>();
    for (let start = 0; start < constraint.rows.length; start += variables.length) {
      listed.add(keyOf(columns, (column) => constraint.rows[start + column]));
    }
    return (valueOf) => Number(listed.has(keyOf(variables, valueOf)) !== constraint.forbidden);
  }
  const result = "control" in constraint ? constraint.control : "result" in constraint ? constraint.result : -1;
  const evaluate = evaluator(constraint, result);
  return (valueOf) => Number(evaluate(valueOf) === valueOf(result));
}
