import * as domains from "../../model/domain.js";
import { scopeOf, sumAt, type Assignment, type Constraint } from "../../model/model.js";
import type { Random } from "../../support/random.js";
import type { Structure } from "./structure.js";

/** How many values are priced to find a cheap one. */
const RIVALS = 16;

/** Sources in the order in which to free them, from a first one on. A part takes as many as fit. */
export type Neighbourhood = (first: number, values: Assignment) => Iterable<number>;

/** Those that suit the model. The first is for giving values to sources that have none. */
export function neighbourhoodsOf(structure: Structure, random: Random): Neighbourhood[] {
  const { model, sources, analysis } = structure;
  const shuffled = <T>(items: readonly T[]): T[] => {
    const copy = [...items];
    random.shuffle(copy);
    return copy;
  };

  /** Outwards through the constraints, the short ones first. */
  function* nearby(first: number): Iterable<number> {
    const rings: number[][] = [[first]];
    const [seen, crossed] = [new Set<number>(), new Set<Constraint>()];
    for (let distance = 0; distance < rings.length; distance++) {
      for (const variable of shuffled(rings[distance] ?? [])) {
        if (seen.has(variable) || domains.isFixed(model.variables[variable].domain)) continue;
        seen.add(variable);
        if (structure.isSource(variable)) yield variable;
        for (const constraint of analysis.constraintsOn(variable)) {
          if (crossed.has(constraint)) continue;
          crossed.add(constraint);
          const scope = scopeOf(constraint);
          const ring = (rings[distance + 1 + random.below(Math.ceil(2 * Math.log2(scope.length + 1)))] ??= []);
          for (const other of scope) ring.push(other);
        }
      }
    }
    yield* shuffled(sources);
  }

  function* scattered(first: number): Iterable<number> {
    yield first;
    yield* shuffled(sources);
  }

  const circuits = model.constraints.filter((constraint) => constraint.kind === "circuit");
  function* stretches(first: number, values: Assignment): Iterable<number> {
    const { variables, base } = circuits[random.below(circuits.length)];
    yield first;
    for (const start of shuffled([...variables.keys()])) {
      for (let node = start, left = 2 + random.below(6); left > 0 && !Number.isNaN(node); left--) {
        if (structure.isSource(variables[node])) yield variables[node];
        node = values[variables[node]] - base;
      }
    }
    yield* shuffled(sources);
  }

  const isPermutation = ({ kind }: Constraint): boolean => kind === "allDifferent" || kind === "circuit";
  /** Each member of a permutation is followed by one that holds a value that would be cheap for it. */
  function* holders(first: number, values: Assignment): Iterable<number> {
    const taken = new Set<number>();
    for (let next: number | undefined = first; next !== undefined;) {
      const source: number = next;
      taken.add(source);
      yield source;
      const rivals: number[] = analysis
        .constraintsOn(source)
        .filter(isPermutation)
        .flatMap(({ variables }) => variables)
        .filter((each) => structure.isSource(each) && domains.contains(model.variables[source].domain, values[each]));
      next = shuffled(rivals.filter((each) => !taken.has(each)))
        .slice(0, RIVALS)
        .map((rival) => ({ rival, cost: structure.costWith(values, source, values[rival]) }))
        .sort((a, b) => a.cost - b.cost)[0]?.rival;
    }
    yield* nearby(first);
  }

  const isBoolean = (variable: number): boolean =>
    domains.sameDomain(model.variables[variable].domain, domains.BOOLEAN);
  /** Sums of Booleans that are bounded from above, such as the rows and columns of an assignment. */
  const packings = new Set(
    model.constraints.filter(
      (each) =>
        each.kind === "linear" &&
        each.variables.every(isBoolean) &&
        each.coefficients.every((coefficient) => coefficient > 0) &&
        domains.highest(each.allowed) < each.coefficients.reduce((a, b) => a + b),
    ),
  );
  /** Booleans that are 1, each followed by the zeros that may take the room that it leaves. */
  function* exchanges(first: number, values: Assignment): Iterable<number> {
    const kept = values.map((value) => value || 0);
    const fits = (variable: number): boolean =>
      analysis
        .constraintsOn(variable)
        .every(
          (each) =>
            each.kind !== "linear" ||
            !packings.has(each) ||
            sumAt(each, kept) + each.coefficients[each.variables.indexOf(variable)] <= domains.highest(each.allowed),
        );
    const released = (zeros: readonly number[]): number[] =>
      shuffled(zeros.filter((variable) => values[variable] !== 1 && structure.isSource(variable) && fits(variable)));
    const around = (variable: number): number[] =>
      analysis
        .constraintsOn(variable)
        .filter((each) => packings.has(each))
        .flatMap((each) => each.variables);
    yield first;
    yield* released(Number.isNaN(values[first]) ? sources : around(first));
    for (const source of (random.below(2) ? nearby : scattered)(first)) {
      if (isBoolean(source) && values[source] !== 1) continue;
      yield source;
      kept[source] = 0;
      yield* released(around(source));
    }
    yield* shuffled(sources);
  }

  function* vacant(first: number, values: Assignment): Iterable<number> {
    for (const source of nearby(first)) if (Number.isNaN(values[source])) yield source;
  }

  return [
    vacant,
    nearby,
    scattered,
    ...(model.objective && model.constraints.some(isPermutation) ? [holders, holders] : []),
    ...(circuits.length > 0 ? [stretches] : []),
    ...(packings.size > 0 ? [exchanges, exchanges] : []),
  ];
}
