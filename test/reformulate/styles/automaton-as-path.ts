import { atLeast, exactly, minus, style, upTo } from "../../support/model-builder.js";

/** A random automaton over a word, whose symbols may have prices, cost tables, repeats or a side constraint. */
export default style((model, dice) => {
  const [states, symbols] = [dice.between(2, 3), dice.between(2, 3)];
  const word = model.integers(dice.between(4, 5), 1, symbols);
  if (dice.chance(0.1)) word.push(word[0]);
  const moves = upTo(states).flatMap((state) =>
    upTo(symbols).flatMap((symbol) =>
      symbol === 0 || dice.chance(0.8) ? [state + 1, symbol + 1, dice.between(1, states)] : [],
    ),
  );
  let state = model.variable([1, dice.chance(0.7) ? 1 : states]);
  for (const symbol of word) {
    const next = model.variable([1, symbol === word.at(-1) ? dice.between(states - 1, states) : states]);
    model.add({ kind: "table", variables: [state, symbol, next], rows: Float64Array.from(moves), forbidden: false });
    state = next;
  }
  if (dice.chance(0.3)) model.linear(minus(word[1], word[3]), dice.pick([exactly(0), atLeast(1)]));
  for (const symbol of dice.chance(0.8) ? word : []) {
    const costs = upTo(symbols).map(() => dice.between(0, 4));
    const cost = dice.pick([() => symbol, () => model.equals(symbol, 2), () => model.lookUp(symbol, costs)]);
    model.price(cost(), dice.between(-2, 2));
  }
});
