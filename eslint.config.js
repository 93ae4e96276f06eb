import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import typescript from "typescript-eslint";

const forbidImports = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
const TESTS = ["**/*.test.ts", "testing/**"];

export default defineConfig(
  { ignores: ["dist", "**/*.generated.js"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
  },
  {
    files: ["**/*.ts"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{cli,transpiler,runtime}/**/*.ts"],
    ignores: TESTS,
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  {
    files: ["runtime/**"],
    ignores: TESTS,
    rules: forbidImports({
      group: ["**/transpiler/**", "**/cli/**"],
      message: "The runtime stands alone.",
    }),
  },
  {
    files: ["transpiler/**"],
    ignores: TESTS,
    rules: {
      ...forbidImports(
        { group: ["**/cli/**"], message: "Imports run cli → transpiler → runtime." },
        {
          regex: "^(node:)?(fs|child_process|process|os|net)(/|$)",
          message: "The transpiler takes text and returns text; its host does the I/O.",
        },
      ),
      "no-restricted-globals": ["error", "process", "console"],
    },
  },
);
