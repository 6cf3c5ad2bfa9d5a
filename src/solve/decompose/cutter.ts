import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Assignment, Model } from "../../model/model.js";
import type { Random } from "../../support/random.js";
import { formulate } from "../../translate/formulate.js";
import { unlessRefused } from "../../support/errors.js";
import { compile, type Compiled } from "../compile.js";
import type { CompileOptions } from "../compile-options.js";
import type { Neighbourhood } from "./neighbourhoods.js";
import { partOf } from "./part.js";
import type { Structure } from "./structure.js";

/** The share of the usual tuning that a part with an objective gets. */
const TUNING_EFFORT = 0.02;
/** A part below this share of the limit makes the next one larger. */
const FULL = 0.85;
/** With fewer free sources than this, a part that is too large has their domains narrowed. */
const FEWEST_FREE = 4;

export interface Part {
  /** The sources that its first variables stand for. */
  readonly free: readonly number[];
  readonly compiled: Compiled;
}

/** Cuts parts of at most `limit` bits by one neighbourhood, and learns how many sources fit. */
export class Cutter {
  private count: number;
  /** The most values of a free source. */
  private width = Infinity;

  constructor(
    private readonly structure: Structure,
    private readonly neighbourhood: Neighbourhood,
    private readonly limit: number,
    private readonly options: CompileOptions,
    private readonly random: Random,
  ) {
    this.count = Math.ceil(limit / 8);
  }

  /** Undefined if not even the first source fits. */
  cut(first: number, values: Assignment, isPriced: boolean): Part | undefined {
    const { structure, limit } = this;
    const chosen = new Set<number>();
    for (const source of this.neighbourhood(first, values)) if (chosen.add(source).size >= this.count) break;
    for (let free = [...chosen]; ; free = free.slice(0, this.count)) {
      const windows = new Map(free.map((source) => [source, this.windowOf(source, values[source])]));
      const { compiled, bits } = this.translated(partOf(structure, values, windows, isPriced));
      if (compiled) {
        if (bits < FULL * limit) this.grow(free, bits);
        return { free, compiled };
      }
      const widest = Math.max(...Array.from(windows.values(), domains.sizeOf));
      if (free.length <= FEWEST_FREE && widest > 2) this.width = Math.ceil(Math.min(widest, limit) / 2);
      else if (free.length === 1) return undefined;
      else
        this.count = Math.max(
          1,
          Math.min(free.length - 1, Math.round(free.length * Math.max(0.3, (limit / bits) ** 0.6))),
        );
    }
  }

  private grow(free: readonly number[], bits: number): void {
    const count = free.length;
    const isNarrowed = free.some(
      (source) => domains.sizeOf(this.structure.model.variables[source].domain) > this.width,
    );
    if (count > FEWEST_FREE && isNarrowed) this.width *= 2;
    else this.count = Math.max(this.count, Math.ceil(count * Math.min(1.3, (this.limit / (bits + 1)) ** 0.4)));
  }

  /** The part is given only if it fits. Its size is known before its weights are sought. */
  private translated(model: Model): { compiled?: Compiled; bits: number } {
    const { options, limit } = this;
    const fitting = unlessRefused(() => {
      const compiled = compile(model, options, { effort: model.objective ? TUNING_EFFORT : 0 });
      if (compiled.presolved.refuted) return { compiled, bits: 0 };
      const { bits } = formulate(compiled.presolved.model, { ...options, isTuned: options.weights === "tuned" });
      return bits <= limit && compiled.qubo.bits <= limit ? { compiled, bits } : { bits: Math.max(bits, limit + 1) };
    });
    return fitting ?? { bits: Infinity };
  }

  /** A stretch of the domain around the value, or anywhere if there is none. */
  private windowOf(source: number, value: number): Domain {
    const { width, random } = this;
    const { domain } = this.structure.model.variables[source];
    if (domains.sizeOf(domain) <= width) return domain;
    const [low, high] = [domains.lowest(domain), domains.highest(domain)];
    const inside = Number.isNaN(value)
      ? domains.nearest(domain, low + Math.floor(random.fraction() * (high - low + 1)))
      : value;
    const start = inside - Math.floor(random.fraction() * width);
    return domains.intersect(domain, [start, start + width - 1]);
  }
}
