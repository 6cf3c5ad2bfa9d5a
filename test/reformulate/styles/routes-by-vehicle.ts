import { atLeast, atMost, exactly, minus, style, upTo } from "../../support/model-builder.js";

/** Three customers and two or three depots. The distances break the triangle inequality at times. */
export default style((model, dice) => {
  const depots = dice.pick([2, 2, 2, 3]);
  const nodes = upTo(depots + 3);
  const placeOf = (node: number): number => Math.max(0, node - depots + 1);
  const farthest = dice.pick([1, 6]);
  const distances = upTo(4).map((from) => upTo(4).map((to) => dice.between(0, from === 0 || to === 0 ? farthest : 6)));
  const demands = nodes.map((node) => (node < depots ? 0 : dice.pick([1, 1, 2, 3])));
  const capacity = dice.between(4, 7);
  const wording = dice.pick(["look-up", "look-up", "implication", "on arrival"]);
  const next = model.integers(nodes.length, 1, nodes.length);
  const loads = nodes.map((node) => model.variable(node < depots ? exactly(dice.pick([0, 0, 0, 1])) : [0, capacity]));
  model.add({ kind: "circuit", variables: next, base: 1 });

  for (const from of nodes) {
    model.price(
      model.lookUp(
        next[from],
        nodes.map((to) => distances[placeOf(from)][placeOf(to)]),
      ),
      1,
    );
    const returns = model.test([[1, next[from]]], atMost(depots));
    if (wording === "implication") {
      for (const to of nodes.filter((node) => node >= depots && node !== from))
        model.clause(
          [model.test(minus(loads[to], loads[from]), atLeast(demands[to]))],
          [model.equals(next[from], to + 1)],
        );
      continue;
    }
    const gain = minus(model.element(next[from], loads), loads[from]);
    if (wording === "look-up") {
      model.clause([returns, model.test([...gain, [-1, model.lookUp(next[from], demands)]], exactly(0))]);
      continue;
    }
    model.clause([returns, model.test(gain, exactly(demands[from]))]);
    model.linear([[1, loads[from]]], atMost(capacity - demands[from]));
  }
});
