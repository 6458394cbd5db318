// Covers all the repository's JavaScript, so `npm run lint` starts ESLint at the root.
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const treeSitterWords = ["alias", "choice", "field", "grammar", "optional", "repeat", "repeat1", "seq", "token"];

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  {
    files: ["grammar/*/grammar.js"],
    languageOptions: { globals: Object.fromEntries(treeSitterWords.map((word) => [word, "readonly"])) },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
);
