import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import { node } from "globals";
import { pagesOfManual, pasted, snippetsOf } from "../../scripts/manual";
import { DEJAVU } from "../support/files";
import { CLI, run, sketchFile } from "./processes";

/** Every sketch that a reader can make of a page: each whole one, with each snippet after it, and with all of them. */
function sketchesOf(page) {
  // tarball.spec.ts runs the tests with Jest.
  const snippets = snippetsOf(page).filter(({ place }) => place !== "test");
  return snippets.flatMap(({ whole, code, language }, first) => {
    if (!whole) return [];
    const next = snippets.findIndex((each, i) => i > first && each.whole);
    const later = snippets.slice(first + 1, next < 0 ? undefined : next);
    const sketches = [
      [`sketch ${first + 1}`, code],
      ...later.map((each, i) => [`snippet ${first + 2 + i}`, pasted(code, each)]),
      ...(later.length > 1
        ? [[`sketch ${first + 1} with all its snippets`, later.reduce(pasted, code)]]
        : []),
    ];
    return sketches.map(([name, source]) => ({
      page,
      name,
      source,
      language,
      isLast: source === sketches.at(-1)[1],
    }));
  });
}

test.each(pagesOfManual().filter((page) => snippetsOf(page).length > 0))(
  "%s leads with a whole sketch",
  (page) => {
    const snippets = snippetsOf(page);
    expect(snippets[0].whole).toBe(true);
    expect(snippets.filter(({ language }) => !["js", "ts"].includes(language))).toEqual([]);
  },
);

const SKETCHES = pagesOfManual().flatMap(sketchesOf);

test.each(SKETCHES)("$page, $name, runs as pasted", async ({ source, language }) => {
  const sketch = sketchFile(source, `sketch.${language}`);
  const cwd = dirname(sketch);
  cpSync("fixtures/images/palette.png", join(cwd, "logo.png"));
  cpSync(DEJAVU, join(cwd, "font.ttf"));
  const { code, stdout, stderr } = await run(
    process.execPath,
    [CLI, "simulate", sketch, "--seconds", "1.5"],
    { cwd },
  );
  expect([code, stderr, stdout]).toEqual([0, "", expect.stringMatching(/─{8}/)]);
  // Johnny-Five prints each warning after the time and the name of its component.
  expect(stdout).not.toMatch(/^\d{13} (\w*LCD\w*|Menu|KeypadShield|RotaryEncoder) /m);
});

test("no sketch uses a name that it lacks, even in a function that only a key would call", () => {
  const config = {
    languageOptions: { sourceType: "commonjs", globals: node },
    rules: { "no-undef": "error" },
  };
  const problems = SKETCHES.filter(({ isLast, language }) => isLast && language === "js").flatMap(
    ({ page, source }) => new Linter().verify(source, config).map(({ message }) => `${page}: ${message}`),
  );
  expect(problems).toEqual([]);
});
