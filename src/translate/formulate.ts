import * as domains from "../model/domain.js";
import type { Dependency, Model } from "../model/model.js";
import type { Decoding } from "../qubo/decoding.js";
import { constantForm } from "../qubo/form.js";
import { couplersOf, type Formulation } from "../qubo/formulation.js";
import type { Layout } from "../qubo/layout.js";
import { Band } from "../qubo/shapes/band.js";
import type { QuboVariable } from "../qubo/variable.js";
import { DEFAULT_MAX_TERMS } from "../qubo/weighted.js";
import { choiceOf, reformulate, type Reformulated } from "../reformulate/reformulate.js";
import { atPlaces, type Reformulation } from "../reformulate/reformulation.js";
import type { WorkingVariable } from "../reformulate/rewrite.js";
import { RULES } from "../reformulate/rules.js";
import { cached, sumOf } from "../support/collections.js";
import { unlessRefused } from "../support/errors.js";
import { estimatedCost } from "./form-cost.js";
import { FormulationBuilder } from "./formulation-builder.js";
import { costFunctionOf } from "./objective/objective.js";
import { meaningOf } from "./operators/operators.js";
import type { TranslateOptions } from "./options.js";
import { makePlan } from "./plan/make-plan.js";
import { placeVariables } from "./plan/placement.js";
import type { Plan } from "./plan/plan.js";
import { PARTIAL_SUMS, Recipe } from "./recipe.js";
import { Translation } from "./translation.js";
import { writePenalties } from "./write-penalties.js";

/** With more one-hot bits than this, forms are kept that need no list of bits. */
const MAX_LISTED_BITS = 2 ** 19;
/** With more bits than this, a matrix that its encodings alone make too large is not translated again. */
const MAX_REENCODED_BITS = 2 ** 17;
/** The most recipes beside the default that the cost estimate compares. */
const MAX_ESTIMATED_RECIPES = 8;
/** Nor are they larger than this together, in couplers. A constraint takes as long to translate as so many couplers. */
const MAX_ESTIMATED_SIZE = 2 ** 20;
const COUPLERS_PER_CONSTRAINT = 100;

export interface FormulateOptions extends TranslateOptions {
  /** Allows rules that keep only some optimum, and offers choices that only trials can judge. */
  readonly isTuned?: boolean;
}

/** What the rules leave of a model. */
interface Prepared {
  readonly reformulated: Reformulated;
  /** The number of the presolved model's variables. */
  readonly size: number;
}

/** The QUBO of a model in presolve's normal form, before its weights are chosen. */
export function formulate(presolved: Model, options: FormulateOptions = {}): Formulation {
  return new Formulator(presolved, options).byEstimate();
}

/** Formulates one model under several recipes. Those that choose the same rules share the rules' work. */
export class Formulator {
  private readonly prepared = new Map<string, Prepared>();

  constructor(
    private readonly presolved: Model,
    private readonly options: FormulateOptions,
  ) {}

  /** Takes each sound choice that lowers the cost estimate. Sums are split into digits that stay exact under `weightBound`. */
  byEstimate(weightBound: number = 1): Formulation {
    let best = this.follow([], weightBound);
    const tried = new Set<string>();
    const size = this.presolved.constraints.length * COUPLERS_PER_CONSTRAINT + couplersOf(best);
    while (tried.size < Math.min(MAX_ESTIMATED_RECIPES, Math.floor(MAX_ESTIMATED_SIZE / size))) {
      const choice = best.alternatives.find(({ name, needsTrial }) => !needsTrial && !tried.has(name))?.name;
      if (choice === undefined) break;
      tried.add(choice);
      const other = unlessRefused(() => this.follow([...best.recipe, choice], weightBound));
      if (other && estimatedCost(other) < estimatedCost(best)) best = other;
    }
    return couplersOf(best) > DEFAULT_MAX_TERMS ? this.shortened(best, weightBound) : best;
  }

  /** Partial sums anneal worse, so they are taken only if they alone let the matrix be built. */
  private shortened(large: Formulation, weightBound: number): Formulation {
    const fixed = large.penalties.filter(({ part }) => large.labels[part].role === "variable");
    const hasDenseEncodings = sumOf(fixed.map(({ shape }) => shape.couplers())) > DEFAULT_MAX_TERMS;
    if (hasDenseEncodings && large.bits > MAX_REENCODED_BITS) return large;
    const short = unlessRefused(() => this.follow([...large.recipe, PARTIAL_SUMS], weightBound));
    return short && couplersOf(short) <= DEFAULT_MAX_TERMS ? short : large;
  }

  follow(choices: readonly string[], weightBound: number = 1): Formulation {
    return translate(this.prepare(choices), new Recipe(choices), { ...this.options, weightBound });
  }

  private prepare(choices: readonly string[]): Prepared {
    const { isTuned, tableEncoding } = this.options;
    const offered = [...RULES.restating, ...RULES.lowering].filter(({ optional }) => optional).map(choiceOf);
    const ruleChoices = offered.filter((choice) => choices.includes(choice));
    return cached(this.prepared, `${ruleChoices}`, () => {
      const reformulated = reformulate(this.presolved, {
        keeps: isTuned ? "some optimum" : "all optima",
        keepTables: tableEncoding === "paper",
        choices: new Set(ruleChoices),
      });
      return { reformulated, size: this.presolved.variables.length };
    });
  }
}

/** The QUBO of a model without solutions: no bits, and a positive energy. */
export function refutedFormulation(): Formulation {
  const builder = new FormulationBuilder(0, { recipe: new Recipe([]), weightBound: 1, isOversized: false });
  builder.origin = { file: "", predicate: "contradiction found by presolve" };
  builder.charge("equation", new Band(constantForm(0), 1, 1));
  const { labels, penalties } = builder;
  const decoding = { layouts: [], derivations: [], size: 0 };
  const choices = { recipe: [], alternatives: [], rules: [] };
  return { bits: 0, ancillas: 0, decoding, labels, penalties, objective: undefined, ...choices };
}

/** Plan, bits, penalties, objective. */
function translate(
  { reformulated, size }: Prepared,
  recipe: Recipe,
  { weightBound, ...options }: TranslateOptions & { readonly weightBound: number },
): Formulation {
  const { model, definitions: dependencies } = reformulated;
  for (const choice of reformulated.alternatives) recipe.takes(choice);
  const { plan, checks } = makePlan(model, dependencies, options, recipe);
  const isOversized = oneHotBits(model, plan) > MAX_LISTED_BITS;
  const builder = new FormulationBuilder(model.variables.length, { recipe, weightBound, isOversized });
  const translation = new Translation(model, plan, builder, meaningOf);

  placeVariables(translation, checks);
  const decisionBits = builder.bits;
  labelVariables(builder, reformulated);
  writePenalties(translation, checks);
  const objective = model.objective && costFunctionOf(translation, model.objective);
  builder.settle();

  const { bits, labels, penalties } = builder;
  return {
    bits,
    ancillas: bits - decisionBits,
    decoding: { ...decodingOf(reformulated, dependencies, builder), size },
    labels,
    penalties,
    objective,
    recipe: recipe.taken,
    alternatives: recipe.alternatives,
    rules: reformulated.fired,
  };
}

function oneHotBits({ variables }: Model, { inlined, encodings }: Plan): number {
  const defined = new Set(inlined.map(({ target }) => target));
  const oneHot = variables.filter((_, variable) => encodings[variable] === "one-hot" && !defined.has(variable));
  return sumOf(oneHot.map(({ domain }) => domains.sizeOf(domain)));
}

/** Sources are read from their bits. The defined variables follow, and then those that the rules took out. */
function decodingOf(
  { allVariables, places, derivations }: Reformulation,
  dependencies: readonly Dependency[],
  builder: FormulationBuilder,
): Omit<Decoding, "size"> {
  const layouts = allVariables.map(({ domain }): Layout => ({ kind: "defined", otherwise: domains.lowest(domain) }));
  const defined = new Set(dependencies.map(({ target }) => target));
  places.forEach((place, variable) => {
    if (!defined.has(variable)) layouts[place] = builder.variables[variable].encoding.layout;
  });
  const definitions = dependencies.map(({ constraint, target }) => ({ target, relation: constraint }));
  return { layouts, derivations: [...atPlaces(definitions, places), ...derivations] };
}

/** In the model's order. A source owns the bits up to the next one's, which are fewer than it has if it shares some. */
function labelVariables(builder: FormulationBuilder, { model, allVariables, derivations }: Reformulation): void {
  const sources = builder.variables.filter(({ isRoot }) => isRoot);
  const ends = new Map(sources.map((source, k) => [source, sources[k + 1]?.encoding.firstBit ?? builder.bits]));
  const labelWithoutBits = ({ name, origin }: WorkingVariable, view?: QuboVariable): void => {
    const form = view ? `view of ${view.root.name}` : "computed";
    if (!origin) builder.labels.push({ role: "variable", name, form, firstBit: view?.encoding.firstBit ?? 0, bits: 0 });
  };
  model.variables.forEach((variable, index) => {
    const placed = builder.variables[index];
    const end = ends.get(placed);
    if (end === undefined) labelWithoutBits(variable, placed);
    else builder.recordRoot(placed, end - placed.encoding.firstBit);
  });
  for (const { target } of derivations) labelWithoutBits(allVariables[target]);
}
