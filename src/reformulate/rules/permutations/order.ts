import { BOOLEAN, type Domain } from "../../../model/domain.js";
import type { Affine } from "../../../model/model.js";
import type { Rewrite } from "../../rewrite.js";

/** An order of items 0, 1, …, as a Boolean for each two of them. */
export class Order {
  /** bits[v][u], for u < v, says that u comes before v. */
  private readonly bits: number[][];

  constructor(
    readonly size: number,
    bitFor: (earlier: number, later: number) => number,
  ) {
    this.bits = Array.from({ length: size }, (_, v) => Array.from({ length: v }, (_, u) => bitFor(u, v)));
  }

  /** With new bits, and 0 ≤ x(u,v) + x(v,w) − x(u,w) ≤ 1 for each u < v < w, which forbids both cycles of the three. */
  static ofNewBits(names: readonly string[], rewrite: Rewrite): Order {
    const order = new Order(names.length, (u, v) => rewrite.addVariable(`${names[u]} before ${names[v]}`, BOOLEAN));
    order.bits.forEach((beforeW, w) => {
      for (let v = 0; v < w; v++) {
        for (let u = 0; u < v; u++)
          rewrite.require({ coefficients: [1, 1, -1], variables: [order.bits[v][u], beforeW[v], beforeW[u]] }, BOOLEAN);
      }
    });
    return order;
  }

  /** 1 if u comes before v, and otherwise 0. */
  before(u: number, v: number): Affine {
    if (u < v) return { coefficients: [1], variables: [this.bits[v][u]], constant: 0 };
    return { coefficients: [-1], variables: [this.bits[u][v]], constant: 1 };
  }

  /** first + the number of items before v */
  rankOf(v: number, first: number): Affine {
    const others = [...this.bits.keys()].filter((u) => u !== v).map((u) => this.before(u, v));
    return {
      coefficients: others.flatMap(({ coefficients }) => coefficients),
      variables: others.flatMap(({ variables }) => variables),
      constant: others.reduce((total, { constant }) => total + constant, first),
    };
  }

  /** The way back to the variables that hold the item at each position, where item v is written labels[v]. */
  deriveItems(itemAt: readonly number[], labels: readonly number[], rewrite: Rewrite): void {
    const positions: Domain = [0, this.size - 1];
    const ranks = labels.map((_, v) => {
      const rank = rewrite.addVariable("rank", positions);
      rewrite.deriveAffine(rank, this.rankOf(v, 0));
      return rank;
    });
    itemAt.forEach((item, position) => {
      const isHere = ranks.map((rank) => rewrite.deriveEquality(rank, position));
      rewrite.deriveAffine(item, { coefficients: labels, variables: isHere, constant: 0 });
    });
  }
}

/** An order takes a penalty for each three items. */
export const MAX_ORDERED = 64;
