const js = require("@eslint/js");
const globals = require("globals");
const ts = require("typescript-eslint");

/** Each folder of lib/, with the folders it may import. */
const LAYERS = {
  modules: [],
  text: ["modules"],
  drawing: ["text"],
  widgets: ["drawing", "text"],
  wire: [],
  board: ["wire", "modules"],
  display: ["widgets", "board", "wire", "drawing", "text", "modules"],
  char: ["display", "widgets", "board", "wire", "drawing", "text", "modules"],
  graphic: ["display", "widgets", "board", "wire", "drawing", "text", "modules"],
  menu: ["display", "widgets", "board", "text", "modules"],
  // Nothing of the drivers, so that a wrong constant cannot agree with itself.
  simulator: ["board", "drawing", "text", "modules"],
};

const importDirections = Object.entries(LAYERS).map(([layer, allowed]) => {
  const folders = [...Object.keys(LAYERS), "cli"].filter((it) => it !== layer && !allowed.includes(it));
  const regex = `^(\\.\\./)+(${[...folders, "index", "connect"].join("|")})(/|$)`;
  const message = `lib/${layer} may import only: ${[...allowed, "checks"].join(", ")}.`;
  return {
    files: [`lib/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
      "no-restricted-syntax": [
        "error",
        { selector: "CallExpression[callee.name='require'] > Literal[value=/^\\.\\./]", message },
      ],
    },
  };
});

module.exports = [
  { ignores: ["dist", "build", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  ...ts.configs.recommended.map((config) => ({ ...config, files: ["spec/**/*.ts"] })),
  ...ts.configs.recommendedTypeChecked.map((config) => ({
    ...config,
    files: ["lib/**/*.{ts,mts}", "{scripts,web}/**/*.ts"],
  })),
  {
    files: ["lib/**/*.{ts,mts}", "{scripts,web}/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    // Heavy packages are required on first use.
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["spec/**", "examples/*.test.js"], languageOptions: { globals: globals.jest } },
  ...importDirections,
];
