import fc from "fast-check";
import { atLeast, atMost, exactly, minus, ones, style, upTo } from "../../support/model-builder.js";

/** Three customers and two or three depots. The distances break the triangle inequality at times. */
const throughDepots = style((model, dice) => {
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

/** Three customers, and a start and an end node for each of two vehicles, with any of loads, numbers and times. */
const betweenDepots = style((model, dice) => {
  const [customers, starts, ends] = [
    [0, 1, 2],
    [3, 4],
    [5, 6],
  ];
  const nearest = dice.pick([0, 1, 1, 1]);
  const tails = [...customers, ...starts];
  const distances = upTo(4).map((from) => upTo(4).map((to) => (from === 3 && to === 3 ? 0 : dice.between(nearest, 2))));
  const next = [...model.integers(tails.length, 1, 7), model.variable(exactly(5)), model.variable(exactly(4))];
  const lengths = tails.map((from) =>
    model.lookUp(
      next[from],
      upTo(7).map((to) => distances[Math.min(from, 3)][Math.min(to, 3)]),
    ),
  );
  const fromZero = (most: number): number[] =>
    upTo(7).map((node) => model.variable([0, starts.includes(node) ? 0 : most]));
  const extra = dice.pick(["none", "none", "numbers", "numbers that are read", "numbers alone", "times"]);
  model.add({ kind: "circuit", variables: next, base: 1 });

  if (extra !== "numbers alone") {
    const loads = fromZero(dice.pick([3, 4, 4]));
    for (const from of tails)
      model.linear(minus(model.element(next[from], loads), loads[from]), exactly(from < 3 ? dice.pick([1, 2, 2]) : 0));
  }
  if (extra.startsWith("numbers")) {
    const numbers = [
      ...model.integers(3, 1, dice.between(2, 3)),
      ...[1, 2, 1, 2].map((each) => model.variable(exactly(each))),
    ];
    for (const from of tails)
      model.add({ kind: "element", index: next[from], variables: numbers, result: numbers[from] });
    if (extra !== "numbers") model.linear(ones(customers.map((node) => model.equals(numbers[node], 1))), atMost(1));
  }
  if (extra !== "times") return lengths.forEach((length) => model.price(length, 1));
  const times = fromZero(dice.between(4, 6));
  for (const from of tails)
    model.linear([...minus(model.element(next[from], times), times[from]), [-1, lengths[from]]], exactly(0));
  for (const end of ends) model.price(times[end], 1);
});

export default fc.oneof(throughDepots, betweenDepots);
