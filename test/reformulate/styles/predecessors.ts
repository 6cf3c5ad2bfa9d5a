import { exactly, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const nodes = upTo(4);
  const next = nodes.map((node) => model.variable(node === 0 && dice.chance(0.4) ? exactly(2) : [1, nodes.length]));
  const before = model.integers(nodes.length, 1, nodes.length);
  const mirror = (indexes: number[], variables: number[]): void =>
    indexes.forEach((index, node) =>
      model.add({ kind: "element", index, variables, result: model.variable(exactly(node + 1)) }),
    );
  model.add({ kind: "circuit", variables: next, base: 1 });
  if (dice.chance(0.3)) model.add({ kind: "inverse", variables: next, base: 1, inverse: before, inverseBase: 1 });
  else mirror(before, next);
  if (dice.chance(0.6)) mirror(next, before);
  if (dice.chance(0.6))
    model.add({
      kind: "circuit",
      variables: dice.chance(0.5) ? before : [...before.slice(1), before[0]],
      base: 1,
    });
  for (const node of nodes) model.price(before[node], dice.between(-2, 2));
});
