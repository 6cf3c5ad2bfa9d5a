import { expect, it } from "vitest";
import { presolve } from "../../src/presolve/presolve.js";
import { formulate } from "../../src/translate/formulate.js";
import { atMost, exactly, minus, ModelBuilder, upTo } from "../support/model-builder.js";
import { Dice } from "../support/random-models.js";

const [VEHICLES, CUSTOMERS, CAPACITY] = [4, 20, 230];

it("gives routes a bit for each vehicle, step and stop, and none for their loads", () => {
  const [model, dice] = [new ModelBuilder(), new Dice(1)];
  const nodes = upTo(VEHICLES + CUSTOMERS);
  const demands = nodes.map((node) => (node < VEHICLES ? 0 : dice.between(35, 50)));
  const places = nodes.map((node) => (node < VEHICLES ? 0 : dice.between(-50, 50)));
  const next = model.integers(nodes.length, 1, nodes.length);
  const loads = nodes.map((node) => model.variable([0, node < VEHICLES ? 0 : CAPACITY]));
  model.add({ kind: "circuit", variables: next, base: 1 });
  for (const from of nodes) {
    const gain = minus(model.element(next[from], loads), loads[from]);
    const addsDemand = model.test([...gain, [-1, model.lookUp(next[from], demands)]], exactly(0));
    model.clause([model.test([[1, next[from]]], atMost(VEHICLES)), addsDemand]);
    model.price(
      model.lookUp(
        next[from],
        places.map((place) => Math.abs(place - places[from])),
      ),
      1,
    );
  }
  const steps = Math.floor(CAPACITY / 35);
  const ofStops = VEHICLES * steps * (CUSTOMERS + 1);
  // The rest are each customer's vehicle, the slack of each capacity, and the order of the depots.
  const others = CUSTOMERS * VEHICLES + VEHICLES * 8 + VEHICLES ** 2;
  expect(formulate(presolve(model.model).model, {}).bits).toBeLessThanOrEqual(ofStops + others);
});
