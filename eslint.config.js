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
  "solve",
  "explain",
  "minizinc",
  "api",
  "cli",
];

const importDirection = stages.slice(0, -1).map((stage, position) => ({
  files: [`src/${stage}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${stages.slice(position + 1).join("|")})/`,
            message: `${stage} may import only from earlier stages.`,
          },
        ],
      },
    ],
  },
}));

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
