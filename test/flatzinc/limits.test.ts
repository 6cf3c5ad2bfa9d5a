import { expect, test, vi } from "vitest";
import { readModel } from "../../src/model/read.js";

// Files that reach the real limits take seconds to read, so the limits are lowered here.
vi.mock("../../src/flatzinc/syntax.js", async (original) => ({ ...(await original()), MAX_NODES: 50, MAX_VALUES: 99 }));

const list = (entry: string, length: number) => Array(length).fill(entry).join(",");

test.each([
  ["50 expressions in one item", `constraint bool_clause([${list("true", 50)}], []);`],
  ["99 entries in one array", `array [1..100] of int: a = [${list("1", 100)}];`],
  ["50 objects in a JSON file", `{"constraints": [${list("{}", 50)}]}`],
  ["99 values in a JSON file", `{"output": [${list("1", 99)}]}`],
])("the limit of %s is kept", (limit, text) => {
  expect(() => readModel(text, "m")).toThrow(new RegExp(`^m:1:\\d+: the limit of ${limit} is passed$`));
});

test("expressions are counted afresh for each item", () => {
  const items = `constraint bool_clause([${list("true", 40)}], []);`.repeat(3);
  expect(readModel(`${items} solve satisfy;`, "m").constraints).toHaveLength(3);
});
