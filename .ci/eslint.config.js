// ESLint's rules for the project's JavaScript; see .ci/lint.
import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
    { files: ["**/assets/**"], languageOptions: { globals: globals.browser } },
    { ignores: ["**/assets/**"], languageOptions: { globals: globals.node } },
];
