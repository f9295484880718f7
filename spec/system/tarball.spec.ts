import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pagesOfManual, pasted, snippetsOf } from "../../scripts/manual";
import { pageOf } from "./browser";
import { emptyFolder, run, start } from "./processes";

/** A project that has nothing but Johnny-Five and the tarball. */
let cwd;
let installed;

beforeAll(() => {
  cwd = emptyFolder();
  installed = join(cwd, "node_modules/johnny-five-winstar");
  const npm = (folder, ...args) =>
    execFileSync("npm", args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  const [{ filename }] = JSON.parse(
    npm(".", "pack", "--ignore-scripts", "--json", "--pack-destination", cwd),
  );
  writeFileSync(join(cwd, "package.json"), "{}");
  npm(
    cwd,
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    "--ignore-scripts",
    "johnny-five",
    `./${filename}`,
  );
}, 600_000);

const command = (...args) => [process.execPath, [join(installed, "dist/cli/main.js"), ...args]];
const read = (path) => readFileSync(join(installed, path), "utf8");
const proseOf = (file) => readFileSync(file, "utf8").replace(/^```[^]*?^```/gm, "");

/** As GitHub and npm make them. */
/** As GitHub makes them: a heading that comes again gets a number. */
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)]
    .map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    )
    .map((anchor, i, all) => {
      const before = all.slice(0, i).filter((other) => other === anchor).length;
      return before > 0 ? `${anchor}-${before}` : anchor;
    });

test("it has the whole manual, and each link leads to a file and a heading that it has too", () => {
  const pages = pagesOfManual();
  const links = pages.flatMap((page) =>
    [...proseOf(join(installed, page)).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => [page, link]),
  );
  const broken = links.filter(([page, link]) => {
    const [path, anchor] = link.split("#");
    const target = join(installed, path ? join(dirname(page), path) : page);
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect([broken, links.length > pages.length]).toEqual([[], true]);
});

// wifi.js needs a board on a network.
const EXAMPLES = readdirSync("examples").filter((name) => /^[^.]+\.js$/.test(name) && name !== "wifi.js");

test.each(EXAMPLES)("%s runs where it is installed", async (name) => {
  const result = await run(...command("simulate", join(installed, "examples", name), "--seconds", "1.5"), {
    cwd,
  });
  expect(result).toEqual({ code: 0, stderr: "", stdout: expect.stringMatching(/─{8}/) });
});

async function passedIn(folder) {
  const jest = [resolve("node_modules/jest/bin/jest.js"), "-i", "--json", "--config", "{}"];
  const { code, stdout, stderr } = await run(process.execPath, jest, { cwd: folder });
  expect([code, stderr]).toEqual([0, expect.not.stringMatching(/did not exit|failed/)]);
  const { numPassedTests, numPendingTests } = JSON.parse(stdout);
  expect(numPendingTests).toBe(0);
  return numPassedTests;
}

test("the example tests pass under Jest", async () => {
  const folder = emptyFolder(cwd);
  for (const name of ["menu-keypad.js", "menu-keypad.test.js", "rover.js", "rover.test.js"])
    cpSync(join(installed, "examples", name), join(folder, name));
  expect(await passedIn(folder)).toBe(8);
});

const testsOf = (page) => snippetsOf(page).filter(({ place }) => place === "test");

test.each(pagesOfManual().filter((page) => testsOf(page).length > 0))(
  "each test in %s passes under Jest",
  async (page) => {
    const folder = emptyFolder(cwd);
    const [, name = "sketch.js"] = /runSketch\("(.*?)"/.exec(read(page)) ?? [];
    writeFileSync(join(folder, name), snippetsOf(page)[0].code);
    // A test that is no whole file goes at the end of the one before it.
    let files = 0;
    for (const { whole, code } of testsOf(page))
      appendFileSync(join(folder, `${whole ? ++files : files}.test.js`), code);
    expect(await passedIn(folder)).toBe(testsOf(page).length);
  },
);

test.each(["commonjs", "module"])(
  "the manual's TypeScript compiles and runs in a %s project",
  async (type) => {
    const page = "docs/recipes/typescript.md";
    const [sketch, ...later] = snippetsOf(page);
    const project = emptyFolder(cwd);
    writeFileSync(join(project, "package.json"), JSON.stringify({ type }));
    writeFileSync(join(project, "panel.ts"), later.reduce(pasted, sketch.code));
    const flags = /^npx tsc (.*)/m.exec(read(page))[1].split(" ");
    const tsc = [resolve("node_modules/typescript/bin/tsc"), ...flags];
    expect(await run(process.execPath, tsc, { cwd: project })).toEqual({ code: 0, stdout: "", stderr: "" });
    for (const file of ["panel.js", "panel.ts"]) {
      const result = await run(...command("simulate", file, "--seconds", "1"), { cwd: project });
      expect(result).toMatchObject({
        code: 0,
        stderr: "",
        stdout: expect.stringMatching(/The limit is 500[^]*>Limit/),
      });
    }
  },
);

test("the package carries the images that flash uploads, with their licence", () => {
  const files = ["uno.hex", "mega.hex", "leonardo.hex", "LICENSE.txt"].map(
    (name) => `dist/cli/flash/images/${name}`,
  );
  expect(
    [...files, "licenses/standard-firmata.txt"].filter((file) => !existsSync(join(installed, file))),
  ).toEqual([]);
});

test("both hours of the workshop can be followed in a browser, a save at a time", async () => {
  const manual = read("docs/guides/workshop.md");
  const snippets = snippetsOf("docs/guides/workshop.md");
  const [gauge, panel, finished] = snippets.filter(({ whole }) => whole).map(({ code }) => code);
  const additions = snippets.filter(({ whole }) => !whole).map(({ code }) => code);
  const file = join(cwd, "lesson.js");
  const save = (code) => writeFileSync(file, code);
  const edit = (old, replacement) => save(readFileSync(file, "utf8").replace(old, () => replacement));
  const add = (place) => edit(`// More ${place} go here.`, `${additions.shift()}// More ${place} go here.`);
  const quoted = (start) => manual.split("`").find((code) => code.startsWith(start));

  save(gauge);
  const { page, shows, tells, reads, errors } = await pageOf(
    start(...command("simulate", "lesson.js", "--watch", "--web-port", "0"), { cwd }),
    { viewport: { width: 1000, height: 560 } },
  );
  const turnTo = (value) => page.getByRole("slider").fill(String(value));
  const press = async (names) => {
    for (const name of names.split(" ")) await page.getByRole("button", { name }).click();
  };
  const hold = () => page.getByRole("button", { name: "select" }).click({ delay: 1500 });
  const restarted = async (change) => {
    const starting = page.getByText("Starting…").waitFor();
    change();
    await starting;
    await reads("#status", /No timing faults/);
  };
  await shows(/^. Level/);
  await restarted(() => add("parts"));
  await turnTo(1023);
  await shows(/^. Level +1023\n█{16}$/);
  await restarted(() =>
    edit(
      "lcd.printField(0, 12, 4, knob.value);",
      `${quoted("lcd.cursor(0, 12)")}; ${quoted("lcd.printField(0, 2")}`,
    ),
  );
  await turnTo(1000);
  await shows(/^. +HIGH +1000/);
  await turnTo(999);
  await shows(/9990\n/);

  await restarted(() => save(panel));
  await shows(/^>Lamp +off\n Speed +5$/);
  await press("select down select up");
  await shows(/^ Lamp +on\n>Speed +\[6\]$/);
  await tells("LED 13", /^on$/);
  await hold();
  await shows(/>Speed +5$/);
  await restarted(() => ["parts", "items"].forEach(add));
  await shows(/^>Lamp/);
  await press("down down select up");
  await shows(/>Angle +\[100\]$/);
  await tells("Servo 5", /^90°$/);
  await press("select");
  await tells("Servo 5", /^100°$/);
  await restarted(() => ["options", "items"].forEach(add));
  await turnTo(321);
  await shows(/^Level 321 +\nPress a button/);
  await press("down down down down select select");
  await tells("Servo 5", /^1[3-8]\d°$/);
  await press("down select");
  await tells("Servo 5", /^90°$/);
  await hold();
  await hold();
  await shows(/^Level 321/);

  await restarted(() => save(finished));
  await turnTo(321);
  await press("down select down down");
  await shows(/^ Speed +5\n>Angle +90$/);
  await page.screenshot({ path: "build/screenshots/workshop.png" });
  await press("down select down select");
  await tells("LED 13", /^off$/);
  await tells("LED 13", /^on$/);
  await hold();
  await press("down");
  await shows(/>Knob +321$/);
  expect([additions, errors]).toEqual([[], []]);
});
