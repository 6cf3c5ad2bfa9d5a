import { atMost, exactly, minus, ones, style, upTo } from "../../support/model-builder.js";

/** Four nodes, with a flow that delivers or collects. Its bound may be too small, or leave room for a circulation. */
export default style((model, dice) => {
  const nodes = upTo(4);
  const next = model.integers(nodes.length, 1, nodes.length);
  const direction = dice.pick([1, 1, -1]);
  const demands = [0, 1, 1, dice.pick([1, 1, 1, 2, 0])];
  const total = demands.reduce((a, b) => a + b);
  const most = total + dice.pick([0, 0, 0, 1, -1]);
  const [isImplication, isEmptyOnReturn] = [dice.chance(0.3), dice.chance(0.4)];
  const isNeverEmpty = most > total && dice.chance(0.5);
  const arcs = nodes.flatMap((from) => nodes.filter((to) => to !== from).map((to) => ({ from, to })));
  const flows = arcs
    .filter(({ from, to }) => !isEmptyOnReturn || (direction > 0 ? to : from) > 0)
    .map((arc) => ({ ...arc, flow: model.variable([0, most]) }));
  model.allDifferent(next);
  for (const { from, to, flow } of flows) {
    const isTaken = model.equals(next[from], to + 1);
    if (isImplication) model.clause([isTaken, model.equals(flow, 0)]);
    else model.linear([...ones([flow]), [-most, isTaken]], atMost(0));
    if (isNeverEmpty) model.linear(minus(isTaken, flow), atMost(0));
  }
  for (const node of nodes.slice(dice.between(0, 1))) {
    const terms = flows.map(({ from, to, flow }) => [Number(to === node) - Number(from === node), flow] as const);
    model.linear(
      terms.filter(([sign]) => sign !== 0),
      exactly(direction * (node === 0 ? -total : demands[node])),
    );
  }
  for (const node of nodes)
    model.price(
      model.lookUp(
        next[node],
        nodes.map(() => dice.between(1, 5)),
      ),
      1,
    );
});
