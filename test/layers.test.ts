import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

async function isRefused(file: string, path: string): Promise<boolean> {
  const [{ messages }] = await eslint.lintText(`export * from "${path}";\n`, { filePath: `src/${file}` });
  return messages.some(({ ruleId }) => ruleId === "no-restricted-imports");
}

test.each([
  ["samplers/anneal/moves/x.ts", "../../../translate/formulate.js", true],
  ["samplers/anneal/x.ts", "../../qubo/form.js", true],
  ["samplers/anneal/x.ts", "../../analysis/analysis.js", false],
  ["samplers/qubo/x.ts", "../../model/model.js", true],
  ["samplers/qubo/x.ts", "../anneal/walker.js", true],
  ["samplers/qubo/x.ts", "../../qubo/form.js", false],
  ["analysis/x.ts", "../presolve/presolve.js", true],
  ["reformulate/rules/x.ts", "../../translate/formulate.js", true],
])("the lint on %s importing %s refuses: %s", async (file, path, refused) => {
  expect(await isRefused(file, path)).toBe(refused);
});
