import type { Choice } from "../qubo/formulation.js";

/** The choice that writes long squares and products in a number of terms that is linear in their length. */
export const PARTIAL_SUMS = "partial sums";

/**
 * A set of choices, each of which turns an optional rule, an encoding or a form from its default. Whatever has a
 * choice asks here at the place where it matters, so that one translation also reveals the recipes next to its own.
 */
export class Recipe {
  private readonly fallbacks = new Set<string>();
  private readonly offered = new Map<string, Choice>();

  constructor(private readonly choices: readonly string[]) {}

  /** Whether to depart from the default, here where that gives another sound QUBO. */
  takes(name: string): boolean {
    return this.offer({ name, needsTrial: false });
  }

  /** The same, for a choice that is not sound, or whose worth does not show in the cost estimate. */
  takesOnTrial(name: string): boolean {
    return this.offer({ name, needsTrial: true });
  }

  /** The same, for a sound choice that anneals worse, and serves only where the matrix would be too large to build. */
  takesIfTooLarge(name: string): boolean {
    this.fallbacks.add(name);
    return this.choices.includes(name);
  }

  /** The choices that made a difference, in alphabetical order. */
  get taken(): string[] {
    return this.choices.filter((name) => this.offered.has(name) || this.fallbacks.has(name)).sort();
  }

  /** The choices that would have made one. */
  get alternatives(): Choice[] {
    return [...this.offered.values()].filter(({ name }) => !this.choices.includes(name));
  }

  private offer(choice: Choice): boolean {
    this.offered.set(choice.name, choice);
    return this.choices.includes(choice.name);
  }
}
