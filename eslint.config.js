const js = require("@eslint/js");
const globals = require("globals");
const ts = require("typescript-eslint");

module.exports = [
  { ignores: ["dist", "build", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  ...ts.configs.recommended.map((config) => ({ ...config, files: ["spec/**/*.ts"] })),
  ...ts.configs.recommendedTypeChecked.map((config) => ({
    ...config,
    files: ["lib/**/*.{ts,mts}", "{scripts,web}/**/*.{ts,mts}"],
  })),
  {
    files: ["lib/**/*.{ts,mts}", "{scripts,web}/**/*.{ts,mts}"],
    languageOptions: { parserOptions: { projectService: true } },
    // Heavy packages are required on first use.
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["spec/**", "examples/*.test.js"], languageOptions: { globals: globals.jest } },
];
