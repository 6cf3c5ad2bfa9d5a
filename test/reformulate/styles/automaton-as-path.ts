import { sketches } from "../../support/sketches.js";

/** A random automaton over a word, whose symbols may have prices, cost tables, repeats or a side constraint. */
export default sketches((sketch) => {
  const { dice } = sketch;
  const [states, symbols] = [dice.between(2, 3), dice.between(2, 3)];
  const word = dice.list(4, 5, () => sketch.variable([1, symbols]));
  if (dice.chance(0.1)) word.push(word[0]);
  const rows = sketch
    .tuples([1, states], [1, symbols])
    .filter(([, symbol]) => symbol === 1 || dice.chance(0.8))
    .map((move) => [...move, dice.between(1, states)]);
  let state = sketch.variable(dice.chance(0.7) ? [1, 1] : [1, states]);
  for (const symbol of word) {
    const next = sketch.variable([1, symbol === word.at(-1) ? dice.between(states - 1, states) : states]);
    sketch.table([state, symbol, next], rows);
    state = next;
  }
  if (dice.chance(0.3))
    sketch.linear(
      [1, -1],
      [word[1], word[3]],
      dice.pick([
        [0, 0],
        [1, Infinity],
      ]),
    );
  for (const symbol of dice.chance(0.8) ? word : []) {
    if (dice.chance(0.3)) sketch.price(symbol, dice.between(-2, 2));
    else if (dice.chance(0.4)) sketch.price(sketch.test([1], [symbol], [2, 2]), dice.between(-3, 3));
    else
      sketch.price(
        sketch.lookUp(symbol, () => dice.between(0, 4)),
        1,
      );
  }
});
