import js from "@eslint/js";
import { defineConfig } from "eslint/config";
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
