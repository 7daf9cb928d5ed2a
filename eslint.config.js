import js from "@eslint/js";
import globals from "globals";

// Declared in web/runtime/built.d.ts.
const built = { RUNTIME_FILES: "readonly", PYODIDE_PLATFORM: "readonly", RELEASE: "readonly" };

export default [
  { ignores: ["dist/", ".*/"] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-eval": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["web/**", "tests/**"], languageOptions: { globals: { ...globals.browser, ...built } } },
  { files: ["web/offline/**"], languageOptions: { globals: globals.serviceworker } },
  { files: ["builder/**", "tests/build/**"], languageOptions: { globals: globals.node } },
];
