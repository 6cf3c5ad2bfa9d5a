import { expect, test } from "vitest";
import { Portfolio, type Entrant } from "../../src/samplers/portfolio.js";
import type { Search } from "../../src/search/search.js";

/** A search that counts its steps, and finds the costs that `finds` gives for them. */
function scripted(name: string, finds: (step: number) => number | undefined = () => undefined) {
  const log = { steps: 0, adopted: [] as number[] };
  const search: Search = {
    name,
    exhausted: false,
    step() {
      const cost = finds(++log.steps);
      return cost === undefined ? undefined : Float64Array.of(cost);
    },
    adopt: ([cost]) => void log.adopted.push(cost),
    statistics: () => ({}),
  };
  const entrant = (delay = 0, weight = 1): Entrant => ({ delay, start: () => ({ search, weight }) });
  return { log, entrant };
}

function run(entrants: Entrant[], steps: number): void {
  const portfolio = new Portfolio(entrants, ([cost]) => cost);
  for (let step = 0; step < steps; step++) portfolio.step();
}

test("without gains, searches share the steps by their weights", () => {
  const [a, b] = [scripted("a"), scripted("b")];
  run([a.entrant(0, 1), b.entrant(0, 3)], 401);
  expect([a.log.steps, b.log.steps]).toEqual([101, 300]);
});

test("the search that keeps gaining gets most of the steps, and the other its solutions", () => {
  const [idle, gaining] = [scripted("idle"), scripted("gaining", (step) => (step % 10 === 0 ? -step : undefined))];
  run([idle.entrant(), gaining.entrant()], 1000);
  expect(gaining.log.steps).toBeGreaterThan(750);
  expect(idle.log.steps).toBeGreaterThan(100);
  expect(idle.log.adopted.slice(0, 2)).toEqual([-10, -20]);
  expect(gaining.log.adopted).toEqual([]);
});

test("gains that are long past no longer count", () => {
  const [idle, early] = [scripted("idle"), scripted("early", (step) => (step < 20 ? -step : undefined))];
  run([idle.entrant(), early.entrant()], 2000);
  expect(idle.log.steps).toBeGreaterThan(950);
});

test("a late search starts from the best solution, and one that declines is passed over", () => {
  const [first, late] = [scripted("first", (step) => (step <= 3 ? -step : undefined)), scripted("late")];
  run([first.entrant(), { delay: 5, start: () => undefined }, late.entrant(50)], 51);
  expect(late.log.adopted).toEqual([-3]);
  expect(first.log.steps).toBeGreaterThanOrEqual(50);
});
