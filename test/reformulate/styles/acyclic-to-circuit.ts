import { ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const count = dice.between(4, 5);
  const next = model.integers(count, 1, count);
  const start = dice.below(count);
  const others = upTo(count).filter((node) => node !== start);
  const arcs = others.flatMap((tail) =>
    others.filter((head) => head !== tail && dice.chance(0.98)).map((head) => [tail, head]),
  );
  for (const node of others)
    if (dice.chance(0.95)) model.linear(ones([next[node]]), [-Infinity, node, node + 2, Infinity]);
  const [from, to] = dice
    .pick([
      [0, 1],
      [1, 0],
    ])
    .map((end) => arcs.map((arc) => arc[end]));
  const variables = arcs.map(([tail, head]) => model.equals(next[tail], head + 1));
  const nodes = model.integers(count, 1, 1);
  model.allDifferent(next);
  model.add({ kind: "graph", shape: "acyclic", directed: true, variables, nodes, from, to, ends: [], base: 1 });
  for (const successor of next)
    model.price(
      model.lookUp(
        successor,
        next.map(() => dice.between(1, 5)),
      ),
      1,
    );
});
