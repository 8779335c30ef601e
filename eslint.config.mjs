import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// A layer imports only from those before it: see docs/architecture.md.
const LAYERS = [
  "src/text",
  "src/changes",
  "src/syntax",
  "src/metadata",
  "src/symbols",
  "src/binding",
  "src/markup",
  "src/equivalence",
  "src/proof",
  "src/layout",
  "src/rename",
  "transforms",
  "src/workspace",
  "src/analysis",
  "src/run",
  "src/merge",
  "src/report",
  "src/cli",
];

const layerRules = LAYERS.slice(0, -1).map((layer, index) => {
  const later = LAYERS.slice(index + 1).map((folder) => folder.replace("src/", ""));
  const pattern = { regex: `^(\\.\\./)+(src/)?(${later.join("|")})(/|$)`, message: `${layer} lies below that layer.` };
  return { files: [`${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
});

export default typescript.config(
  { ignores: ["dist", ".cache", "coverage", "__testfixtures__"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  layerRules,
);
