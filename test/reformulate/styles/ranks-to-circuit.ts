import { atLeast, exactly, minus, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const nodes = upTo(4);
  const next = model.integers(nodes.length, 1, nodes.length);
  const [first, spare] = [dice.between(0, 2), dice.pick([0, 0, 1])];
  const start = model.variable(dice.chance(0.8) ? exactly(first - 1) : [first - 1, first]);
  const ranks = [start, ...model.integers(nodes.length - 1, first, first + 2 + spare)];
  const wording = dice.pick(["implication", "big M", "lifted", "falling", "look-up"]);
  const bigM = dice.between(2, 4);
  model.allDifferent(next);
  for (const from of nodes) {
    model.price(
      model.lookUp(
        next[from],
        nodes.map(() => dice.between(1, 5)),
      ),
      1,
    );
    if (wording === "look-up") {
      const isNext = model.test(minus(model.element(next[from], ranks), ranks[from]), exactly(1));
      model.clause([isNext, model.equals(next[from], 1)]);
      continue;
    }
    for (const to of from > 0 ? nodes.slice(1) : []) {
      const arc = model.equals(next[from], to + 1);
      const gap = wording === "falling" ? minus(ranks[from], ranks[to]) : minus(ranks[to], ranks[from]);
      if (wording === "big M") model.linear([...gap, [-bigM, arc]], atLeast(1 - bigM));
      else if (wording === "lifted")
        model.linear([...gap, [-3, arc], [-1, model.equals(next[to], from + 1)]], atLeast(-2));
      else model.clause([model.test(gap, atLeast(1))], [arc]);
    }
  }
  if (dice.chance(0.3)) model.allDifferent(ranks.slice(1));
});
