import { atLeast, exactly, minus, style, upTo } from "../../support/model-builder.js";

/** A tour of four towns with an odometer. Its total may be bounded, and the readings on the way may be too. */
export default style((model, dice) => {
  const nodes = upTo(4);
  const next = model.integers(nodes.length, 1, nodes.length);
  const limit = dice.between(4, 9);
  const readings = [model.variable(exactly(0)), ...model.integers(3, 0, dice.pick([limit, limit, 4]))];
  const total = model.variable([dice.pick([0, 0, 0, 5]), limit]);
  const gap = dice.pick([exactly, atLeast]);
  const wording = dice.pick(["look-up", "look-up", "implication"]);
  model.add({ kind: "circuit", variables: next, base: 1 });
  for (const from of nodes) {
    const lengths = nodes.map(() => dice.between(0, 2));
    if (wording === "look-up") {
      const rise = minus(model.element(next[from], readings.with(0, total)), readings[from]);
      model.linear([...rise, [-1, model.lookUp(next[from], lengths)]], gap(0));
      continue;
    }
    for (const to of nodes.filter((node) => node !== from)) {
      const rise = minus(to === 0 ? total : readings[to], readings[from]);
      model.clause([model.test(rise, gap(lengths[to]))], [model.equals(next[from], to + 1)]);
    }
  }
  model.price(total, dice.pick([1, 1, 2, 0, -1]));
  if (dice.chance(0.3)) model.price(next[1], 1);
});
