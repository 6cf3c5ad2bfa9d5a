import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// A folder under src/ may import only from those before it.
const stages = [
  "support",
  "flatzinc",
  "model",
  "analysis",
  "presolve",
  "reformulate",
  "qubo",
  "translate",
  "formats",
  "search",
  "exact",
  "samplers",
  "embedding",
  "leap",
  "dimod",
  "solve",
  "explain",
  "minizinc",
  "api",
  "cli",
];

function forbidImports(folder, banned, message) {
  const pattern = { regex: `^(\\.\\./)+(${banned.join("|")})/`, message };
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
}

function stagesAfter(stage) {
  return stages.slice(stages.indexOf(stage) + 1);
}

const importDirection = [
  ...stages
    .slice(0, -1)
    .map((stage) => forbidImports(stage, stagesAfter(stage), `${stage} may import only from earlier stages.`)),
  ...["exact", "samplers/anneal"].map((folder) =>
    forbidImports(
      folder,
      ["qubo", "translate", "formats", ...stagesAfter(folder.split("/")[0])],
      `${folder} works on the model, and may import only from earlier stages that know no QUBO.`,
    ),
  ),
  forbidImports(
    "samplers/qubo",
    [
      "flatzinc",
      "model",
      "analysis",
      "presolve",
      "reformulate",
      "translate",
      "exact",
      "anneal",
      ...stagesAfter("samplers"),
    ],
    "The qubo sampler reads the QUBO alone.",
  ),
];

export default tseslint.config(
  { ignores: ["dist/", "src/flatzinc/generated/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  importDirection,
);
