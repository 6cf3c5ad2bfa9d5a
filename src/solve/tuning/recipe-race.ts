import type { Formulation } from "../../qubo/formulation.js";
import { meanMerits, ranked } from "./merit.js";
import type { WeightSearch } from "./weight-search.js";

/** Of the generations of a weight search: the share that is run in the first round, and in each further one. */
const GENERATIONS = { first: 0.25, further: 0.1 };
/** The share of an entrant's work in a round that goes to measuring it. */
const MEASURING = 0.3;
/** A recipe's weights are still rough, so its best reads say more than the share of them that are solutions. */
const RANK_POWER = 8;
const READS = { fewest: 6, most: 300 };

/** Gives the search for a recipe's weights, or undefined if that recipe is of no use or has been entered before. */
export type Enter = (choices: readonly string[]) => WeightSearch | undefined;

/**
 * Successive halving. Each round shares the same work among the recipes that are left, and drops the worse half.
 * The first has the default, and at most `limit` − 1 that differ from it in one choice. Combinations join the second.
 */
export function raceRecipes(first: WeightSearch, enter: Enter, limit: number, work: number): WeightSearch {
  const usual = first.trials.formulation;
  let field = [first];
  for (const choice of choicesIn(usual)) {
    const entrant = field.length < limit && enter(toggled(usual.recipe, [choice]));
    if (entrant) field.push(entrant);
  }
  const mayCombine = field.length < limit;
  const rounds = Math.ceil(Math.log2(field.length));
  for (let round = 0; field.length > 1; round++) {
    const share = work / rounds / field.length;
    const outcomes = field.map((search) => {
      search.advance(GENERATIONS.first + round * GENERATIONS.further, (1 - MEASURING) * share);
      const reads = Math.floor((MEASURING * share) / search.readWork);
      return search.sample(Math.max(READS.fewest, Math.min(READS.most, reads)));
    });
    // Violations are counted differently in each recipe, so they cannot decide between them.
    if (field.every(({ trials }) => trials.bestCost === Infinity)) return field[0];
    const order = ranked(field, meanMerits(outcomes, RANK_POWER));
    field = order.slice(0, Math.ceil(order.length / 2));
    const combined = round === 0 && mayCombine && enter(combination(usual, order.slice(0, order.indexOf(first))));
    if (combined) field.push(combined);
  }
  return field[0];
}

function choicesIn({ recipe, alternatives }: Formulation): string[] {
  return [...recipe, ...alternatives.map(({ name }) => name)];
}

function toggled(recipe: readonly string[], choices: readonly string[]): string[] {
  return [...recipe.filter((name) => !choices.includes(name)), ...choices.filter((name) => !recipe.includes(name))];
}

/** All the changes that did better than the default. After a single one, the first choice that only it offers. */
function combination(usual: Formulation, better: readonly WeightSearch[]): string[] {
  const formulations = better.map(({ trials }) => trials.formulation);
  const changes = formulations.flatMap(({ recipe }) => toggled(usual.recipe, recipe));
  const revealed = formulations.flatMap(choicesIn).filter((name) => !choicesIn(usual).includes(name));
  return toggled(usual.recipe, [...new Set(better.length > 1 ? changes : [...changes, ...revealed.slice(0, 1)])]);
}
