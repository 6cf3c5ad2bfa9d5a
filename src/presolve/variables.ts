import { highest, intersect, isFixed, lowest, range, sameDomain, sizeOf, type Domain } from "../model/domain.js";
import type { Origin, Variable } from "../model/model.js";
import { exactly, image, preimage, type View } from "./affine.js";
import type { Interval } from "./intervals.js";
import type { RestoreStep } from "./presolved.js";

/** Thrown to leave presolve once the model is known to have no solution. */
export class Refutation extends Error {}

export interface VariableListener {
  narrowed(root: number): void;
  linked(view: number, root: number): void;
}

interface Link extends View {
  readonly origin: Origin;
  /** Caches, which die with the link when its source stops being a root. */
  representative?: number;
  sourceDomain?: Domain;
  domain?: Domain;
}

/** After this many optional steps, a large domain is only narrowed by a quarter or more, so that x < y < x ends. */
const PATIENCE = 32;
const SMALL_DOMAIN = 64;

/** The variables during presolve. Each is a root, which has a domain of its own, or an affine view of a root. */
export class Variables {
  readonly entries: Omit<Variable, "domain">[];
  /** In the order of removal, each over variables that were roots at the time. */
  readonly steps: RestoreStep[] = [];
  private readonly domains: Domain[];
  private readonly links: (Link | undefined)[];
  private readonly tightenings: number[];
  private readonly representatives = new Map<string, number>();

  constructor(
    variables: readonly Variable[],
    private readonly listener: VariableListener,
  ) {
    this.entries = [...variables];
    this.domains = variables.map(({ domain }) => domain);
    this.links = variables.map(() => undefined);
    this.tightenings = variables.map(() => 0);
    if (this.domains.some((domain) => domain.length === 0)) throw new Refutation();
  }

  isRoot(variable: number): boolean {
    return this.links[variable] === undefined;
  }

  rootOf(variable: number): number {
    return this.linkOf(variable)?.source ?? variable;
  }

  viewOf(variable: number): View {
    return this.linkOf(variable) ?? { source: variable, scale: 1, offset: 0 };
  }

  /** The constraint that made a variable a view. */
  originOf(variable: number): Origin | undefined {
    return this.links[variable]?.origin;
  }

  /** One variable for all that are known to be equal. */
  representative(variable: number): number {
    const link = this.linkOf(variable);
    if (!link) return variable;
    if (link.scale === 1 && link.offset === 0) return link.source;
    if (link.representative === undefined) {
      const key = `${link.source} ${link.scale} ${link.offset}`;
      link.representative = this.representatives.get(key) ?? variable;
      this.representatives.set(key, link.representative);
    }
    return link.representative;
  }

  domainOf(variable: number): Domain {
    const link = this.linkOf(variable);
    if (!link) return this.domains[variable];
    if (link.sourceDomain !== this.domains[link.source]) {
      link.sourceDomain = this.domains[link.source];
      link.domain = intersect(image(link.sourceDomain, link.scale, link.offset), this.domains[variable]);
    }
    return link.domain!;
  }

  boundsOf(variable: number): Interval {
    const domain = this.domainOf(variable);
    return [lowest(domain), highest(domain)];
  }

  /** Undefined unless the variable is fixed. */
  valueOf(variable: number): number | undefined {
    const domain = this.domainOf(variable);
    return isFixed(domain) ? domain[0] : undefined;
  }

  /** Removes all other values, so that a constraint saying no more than this can be dropped. */
  narrow(variable: number, allowed: Domain): void {
    const link = this.linkOf(variable);
    const domain = intersect(this.domains[variable], allowed);
    if (domain.length === 0) throw new Refutation();
    if (sameDomain(domain, this.domains[variable])) return;
    // An array that grew by pushing has room to spare, which a copy has not.
    this.domains[variable] = domain.slice();
    if (!link) return this.listener.narrowed(variable);
    link.sourceDomain = undefined;
    this.narrow(link.source, preimage(domain, link.scale, link.offset, link.origin));
  }

  fix(variable: number, value: number): void {
    this.narrow(variable, range(value, value));
  }

  /** Applies bounds that a remaining constraint implies, unless they are inexact or have long been creeping. */
  tighten(variable: number, bounds: Interval): void {
    const domain = this.domainOf(variable);
    const low = Number.isSafeInteger(bounds[0]) ? bounds[0] : -Infinity;
    const high = Number.isSafeInteger(bounds[1]) ? bounds[1] : Infinity;
    if (low <= lowest(domain) && high >= highest(domain)) return;
    const tightened = intersect(domain, range(low, high));
    const size = sizeOf(tightened);
    const creeping = ++this.tightenings[this.rootOf(variable)] > PATIENCE && size >= 0.75 * sizeOf(domain);
    if (!creeping || size <= SMALL_DOMAIN) this.narrow(variable, tightened);
  }

  /** Makes a root a view of another root. */
  link(variable: number, view: View, origin: Origin): void {
    const { source, scale, offset } = view;
    if (scale === 1 && offset === 0) {
      const [kept, merged] = [this.entries[source], this.entries[variable]];
      const named = kept.introduced && !merged.introduced ? merged : kept;
      const encoding = kept.encoding ?? merged.encoding;
      this.entries[source] = named.encoding === encoding ? named : { ...named, encoding };
    }
    this.links[variable] = { source, scale, offset, origin };
    this.steps.push({ variable, variables: [source], coefficients: [scale], constant: offset, divisor: 1 });
    this.listener.linked(variable, source);
    this.narrow(source, preimage(this.domains[variable], scale, offset, origin));
  }

  /** A variable that equals scale·variable + offset, made if there is none. */
  viewFor(variable: number, scale: 1 | -1, offset: number, origin: Origin): number {
    const name = `${scale < 0 ? "-" : ""}${this.entries[variable].name}${offset < 0 ? "" : "+"}${offset}`;
    this.entries.push({ name, introduced: true });
    this.domains.push(image(this.domainOf(variable), scale, offset));
    return this.representative(this.links.push({ source: variable, scale, offset, origin }) - 1);
  }

  /** The link straight to the root. Chains are shortened on the way, without recursion as they can be long. */
  private linkOf(variable: number): Link | undefined {
    const { links } = this;
    let link = links[variable];
    if (!link || !links[link.source]) return link;
    const chain: number[] = [];
    for (let next = variable; links[next]; next = links[next]!.source) chain.push(next);
    link = links[chain.pop()!]!;
    for (const member of chain.reverse()) {
      const { scale, offset, origin } = links[member]!;
      link = links[member] = {
        source: link.source,
        scale: exactly(scale * link.scale, origin),
        offset: exactly(exactly(scale * link.offset, origin) + offset, origin),
        origin,
      };
    }
    return link;
  }
}
