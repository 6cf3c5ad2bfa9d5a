import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import {
  scopeOf,
  type Assignment,
  type Circuit,
  type Constraint,
  type Model,
  type Variable,
} from "../../model/model.js";
import { renumbered } from "../../model/renumber.js";
import { relaxed } from "./relax.js";
import type { Structure } from "./structure.js";

/** What remains of a model when only some sources are free. They are its first variables, in the order given. */
export function partOf(
  structure: Structure,
  values: Assignment,
  free: ReadonlyMap<number, Domain>,
  isPriced: boolean,
): Model {
  const { model, analysis } = structure;
  const open = new Set(free.keys());
  const isUnknown = (variable: number): boolean => Number.isNaN(values[variable]) && !open.has(variable);
  const changed = new Set(open);
  for (const { target, inputs } of analysis.definitions) {
    if (!inputs.some((input) => changed.has(input))) continue;
    changed.add(target);
    if (!inputs.some(isUnknown)) open.add(target);
  }

  const variables: Variable[] = [];
  const positions = new Map<number, number>();
  const positionOf = (variable: number): number => {
    const known = positions.get(variable);
    if (known !== undefined) return known;
    const own = model.variables[variable];
    const domain = free.get(variable) ?? (open.has(variable) ? own.domain : [values[variable], values[variable]]);
    positions.set(variable, variables.length);
    return variables.push({ ...own, domain }) - 1;
  };
  for (const variable of open) positionOf(variable);

  const partsOf = (constraint: Constraint): Constraint[] => {
    const { origin, defines } = constraint;
    const hint = defines !== undefined && open.has(defines) ? positionOf(defines) : undefined;
    return relaxed(constraint, isUnknown, model.variables)
      .map((relation) => renumbered({ ...relation, origin, defines: undefined }, positionOf))
      .flatMap((part): Constraint[] => {
        if (part.kind === "circuit") return contracted(part, variables, (variable) => variable < open.size);
        return [hint !== undefined && scopeOf(part).includes(hint) ? { ...part, defines: hint } : part];
      });
  };
  const constraints = [...new Set([...open].flatMap((variable) => analysis.constraintsOn(variable)))].flatMap(partsOf);
  const { objective } = model;
  const cost = isPriced && objective ? { ...objective, variables: objective.variables.map(positionOf) } : undefined;
  return { variables, constraints, objective: cost, search: [], outputs: [] };
}

/** A circuit through the stretches that stay, each of which ends at a node with a free successor. Adds its variables. */
function contracted(
  circuit: Circuit & Constraint,
  variables: Variable[],
  isOpen: (variable: number) => boolean,
): Constraint[] {
  const { variables: successors, base, origin } = circuit;
  const next = (node: number): number => variables[successors[node]].domain[0] - base;
  const entered = new Set([...successors.keys()].filter((node) => !isOpen(successors[node])).map(next));
  const heads = [...successors.keys()].filter((node) => !entered.has(node));
  if (heads.length < 2 || heads.length === successors.length) return [circuit];
  const rows = Float64Array.from(heads.flatMap((head, stretch) => [stretch, head + base]));
  const domain = domains.range(0, heads.length - 1);
  const links = heads.map((head): Constraint => {
    let tail = head;
    while (!isOpen(successors[tail])) tail = next(tail);
    const onward = variables.push({ name: `stretch after node ${tail + base}`, domain, introduced: false }) - 1;
    return {
      kind: "table",
      variables: [onward, successors[tail]],
      rows,
      forbidden: false,
      origin,
      defines: successors[tail],
    };
  });
  return [{ kind: "circuit", variables: links.map((link) => link.variables[0]), base: 0, origin }, ...links];
}
