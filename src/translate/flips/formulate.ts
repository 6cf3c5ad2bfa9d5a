import * as domains from "../../model/domain.js";
import { describeOrigin, type Dependency, type Model } from "../../model/model.js";
import type { Decoding } from "../../qubo/decoding.js";
import { OneHot } from "../../qubo/encodings/one-hot.js";
import { SharedOneHot } from "../../qubo/encodings/shared-one-hot.js";
import { constantForm } from "../../qubo/form.js";
import type { Formulation, Label, Variant } from "../../qubo/formulation.js";
import type { Layout } from "../../qubo/layout.js";
import { Band } from "../../qubo/shapes/band.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { findDependencies } from "../../analysis/definitions.js";
import type { TranslateOptions } from "../options.js";
import { reformulate } from "../../reformulate/reformulate.js";
import { atPlaces, type Reformulation } from "../../reformulate/reformulation.js";
import type { WorkingModel } from "../../reformulate/rewrite.js";
import { checkAll } from "./checks.js";
import { Ledger } from "./ledger.js";
import { meaningOf } from "./meanings.js";
import { costFunctionOf } from "./objective.js";
import { placeVariables } from "./placement.js";
import { isWallWorthy, planOf } from "./plan.js";
import { Workshop } from "./workshop.js";

/** With more one-hot bits than this no matrix will be built, and forms are kept that need no list of bits. */
const VAST_BITS = 2 ** 19;

export interface FormulateOptions extends TranslateOptions {
  /** Allows forms that are not sound. */
  readonly isTuned?: boolean;
  readonly variant?: Variant;
  /** Sums are split into digits that stay exact under this weight. */
  readonly weightBound?: number;
}

/** The QUBO of a model in presolve's normal form, in the forms that suit single flips. */
export function formulate(presolved: Model, options: FormulateOptions = {}): Formulation {
  const paper = options.tableEncoding === "paper";
  const reformulated = reformulate(presolved, {
    keeps: options.isTuned ? "some optimum" : "all optima",
    keepTables: paper,
  });
  const { model, fired } = reformulated;
  const dependencies = findDependencies(model, "translation");
  const plan = planOf(model, dependencies, options, options.variant === "domain walls");
  const ledger = new Ledger(model.variables.length, options.variant);
  const workshop = new Workshop(model, plan, ledger, meaningOf);
  const oneHot = model.variables.filter(
    (_, variable) => plan.encodings[variable] === "one-hot" && !workshop.definitionOf[variable],
  );
  ledger.isVast = oneHot.reduce((bits, { domain }) => bits + domains.sizeOf(domain), 0) > VAST_BITS;
  ledger.weightBound = options.weightBound ?? 1;

  placeVariables(workshop);
  const decisionBits = ledger.builder.bits;
  const validity = new Map<QuboVariable, number>();
  const sources = ledger.builder.variables.filter(({ isRoot }) => isRoot);
  labelVariables(workshop, model, sources, validity);
  labelDerived(ledger, reformulated);
  checkAll(workshop, paper);
  const objective = model.objective && costFunctionOf(workshop, model.objective);
  ledger.settle();
  adoptPrimitives(ledger, model.variables.length, validity);

  const mayBeWalls = sources.some(
    ({ encoding, index }) => encoding instanceof OneHot && isWallWorthy(plan.needs[index]),
  );
  const variants: Variant[] = [...(objective ? ledger.variants : []), ...(mayBeWalls ? ["domain walls" as const] : [])];
  const { bits } = ledger.builder;
  const { labels, penalties } = ledger;
  const decoding = { ...decodingOf(reformulated, dependencies, ledger), size: presolved.variables.length };
  return { bits, ancillas: bits - decisionBits, decoding, labels, penalties, objective, variants, rules: fired };
}

/** The QUBO of a model without solutions: no bits, and a positive energy. */
export function refutedFormulation(): Formulation {
  const ledger = new Ledger(0);
  ledger.origin = { file: "", predicate: "contradiction found by presolve" };
  ledger.charge("equation", new Band(constantForm(0), 1, 1));
  const { labels, penalties } = ledger;
  const decoding = { layouts: [], derivations: [], size: 0 };
  return { bits: 0, ancillas: 0, decoding, labels, penalties, objective: undefined, variants: [], rules: [] };
}

/** Sources are read from their bits. The defined variables follow, and then those that the rules took out. */
function decodingOf(
  { allVariables, places, derivations }: Reformulation,
  dependencies: readonly Dependency[],
  ledger: Ledger,
): Omit<Decoding, "size"> {
  const layouts = allVariables.map(({ domain }): Layout => ({ kind: "defined", otherwise: domains.lowest(domain) }));
  const defined = new Set(dependencies.map(({ target }) => target));
  places.forEach((place, variable) => {
    if (!defined.has(variable)) layouts[place] = ledger.builder.variables[variable].encoding.layout;
  });
  const definitions = dependencies.map(({ constraint, target }) => ({ target, relation: constraint }));
  return { layouts, derivations: [...atPlaces(definitions, places), ...derivations] };
}

function labelDerived(ledger: Ledger, { allVariables, derivations }: Reformulation): void {
  for (const { name, origin } of derivations.map(({ target }) => allVariables[target])) {
    if (!origin) ledger.labels.push({ role: "variable", name, form: "computed", firstBit: 0, bits: 0 });
  }
}

function labelVariables(
  workshop: Workshop,
  model: WorkingModel,
  sources: readonly QuboVariable[],
  validity: Map<QuboVariable, number>,
): void {
  const { ledger } = workshop;
  const ends = new Map(sources.map((source, k) => [source, sources[k + 1]?.encoding.firstBit ?? ledger.builder.bits]));
  model.variables.forEach(({ name, origin }, index) => {
    const placed = workshop.placed(index);
    if (placed?.isRoot) return recordRoot(ledger, placed, (ends.get(placed) ?? 0) - placed.encoding.firstBit, validity);
    const form = placed ? `view of ${placed.root.name}` : "computed";
    if (!origin)
      ledger.labels.push({ role: "variable", name, form, firstBit: placed?.encoding.firstBit ?? 0, bits: 0 });
  });
}

/** Labels its bits, and charges its validity penalty. */
function recordRoot(ledger: Ledger, root: QuboVariable, bits: number, validity: Map<QuboVariable, number>): void {
  const { name, origin, encoding, domain } = root;
  const { firstBit } = encoding;
  const label: Label = origin
    ? { role: "constraint", name: describeOrigin(origin), origin, form: `${name} (${encoding.name})`, firstBit, bits }
    : { role: "variable", name, form: encoding.name, firstBit, bits };
  if (encoding.couplers === 0) {
    if (bits > 0 || !origin) ledger.labels.push(label);
    return;
  }
  const isLine = (encoding instanceof OneHot || encoding instanceof SharedOneHot) && !ledger.isVast;
  const shape = isLine
    ? new Band(encoding.indicator(domain), 1, 1)
    : { couplers: () => encoding.couplers, expand: encoding.expand.bind(encoding) };
  ledger.isRepeated(shape);
  validity.set(
    root,
    ledger.record(label, shape, `${encoding.name} ${origin?.predicate ?? /^(\w*)\[/.exec(name)?.[1] ?? ""}`),
  );
}

/** Takes over the auxiliary variables, and the primitives that both targets share. */
function adoptPrimitives(ledger: Ledger, firstAuxiliary: number, validity: Map<QuboVariable, number>): void {
  const { variables, penalties } = ledger.builder;
  for (const variable of variables.slice(firstAuxiliary)) {
    if (variable.isRoot) recordRoot(ledger, variable, variable.encoding.bits, validity);
  }
  for (const { primitive, origin, firstBit } of penalties) {
    const deficits = (primitive.deficits?.() ?? []).flatMap(([{ root }, amount]) => {
      const penalty = validity.get(root);
      return penalty === undefined || amount === 0 ? [] : [[penalty, amount] as const];
    });
    const { form, ancillas } = primitive;
    ledger.record(ledger.labelOf(form, firstBit, ancillas, origin), primitive, ledger.groupOf(form, origin), {
      deficits,
    });
  }
}
