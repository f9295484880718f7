import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pageOf } from "./browser";
import { cli, simulateOnTheWeb as simulate, sketchFile, sketchOf, until } from "./processes";

async function watched(source, name) {
  const sketch = sketchFile(source, name);
  const beside = (other) => join(dirname(sketch), other);
  return { sketch, beside, ...(await pageOf(simulate(sketch, "--watch"))) };
}

test("a file that is missing is an error with its line, which lasts until the file is there", async () => {
  const { sketch, beside, shows, reads, child, ended } = await watched(
    sketchOf('lcd.print(require("./wo" + "rds"));'),
  );
  const missing = /Cannot find module '.\/words'[^]*sketch.js:5:\d+$/;
  await reads("#error pre", missing);
  mkdirSync(beside("words"));
  writeFileSync(beside("words/index.js"), 'module.exports = "one";');
  await shows(/^one /);
  writeFileSync(beside("words/index.js"), 'module.exports = "two";');
  await shows(/^two /);
  rmSync(beside("words"), { recursive: true });
  await reads("#error pre", missing);
  await sleep(1000);
  renameSync(sketch, beside("other.js"));
  await reads("#error pre", /^There is no sketch at .*sketch.js/);
  await sleep(1000);
  writeFileSync(sketch, sketchOf('lcd.print("back");'));
  await shows(/^back /);
  child.kill("SIGINT");
  expect((await ended).stdout.match(/^Running/gm)).toHaveLength(5);
});

test.each([
  ["sketch.mjs", "words.mjs"],
  ["sketch.mts", "words.mts"],
])("%s is told the line of a missing import, and follows %s", async (name, words) => {
  const { beside, shows, reads } = await watched(
    `import { CharLCD, connect } from "johnny-five-winstar";
    import words from "./words.mjs";
    await connect();
    new CharLCD([7, 8, 9, 10, 11, 12]).print(words);`,
    name,
  );
  await reads("#error pre", new RegExp(`Cannot find module 'words.mjs'.*\\n +at ${name}:2`));
  for (const text of ["one", "two"]) {
    writeFileSync(beside(words), `export default "${text}";`);
    await shows(new RegExp(`^${text} `));
  }
});

test("a missing import whose name is computed is told its line too", async () => {
  const { reads } = await watched('const name = "words";\nawait import(`./${name}.mjs`);', "sketch.mjs");
  await reads("#error pre", /Cannot find module 'words.mjs'.*\n +at sketch.mjs:2/);
});

test("of two imports with one file name, the missing one is blamed", async () => {
  const sketch = sketchFile('import "./a/index.mjs";\nimport "./b/index.mjs";', "sketch.mjs");
  mkdirSync(join(dirname(sketch), "a"));
  writeFileSync(join(dirname(sketch), "a/index.mjs"), "");
  expect((await cli(["simulate", sketch])).stderr).toMatch(/Cannot find module .*\n +at .*sketch.mjs:2/);
});

test("a picture or a data file that was missing starts the sketch when it is there", async () => {
  const { beside, shows, reads } = await watched(
    sketchOf(`const text = require("fs").readFileSync(__dirname + "/it's data.txt", "utf8");
      require("johnny-five-winstar").loadImage(__dirname + "/logo.pbm").then(({ width }) => lcd.print(text + width));`),
  );
  await reads("#error pre", /ENOENT/);
  writeFileSync(beside("it's data.txt"), "wide ");
  await reads("#error pre", /logo.pbm/);
  writeFileSync(beside("logo.pbm"), "P1 2 1 1 0");
  await shows(/^wide 2 /);
});

test("a sketch beside the package's own folder, whose name begins like it, is the user's", async () => {
  const [sketch, words] = ["", "-words"].map((end) => resolve(`distance-${process.pid}${end}.js`));
  writeFileSync(sketch, sketchOf(`lcd.print(require(${JSON.stringify(words)}));`));
  writeFileSync(words, "\nnope();");
  try {
    const { shows, reads } = await pageOf(simulate(sketch, "--watch"));
    await reads("#error pre", /^distance-\d+-words.js:2\n[^]*at .*distance-\d+.js:5/);
    writeFileSync(words, 'module.exports = "near";');
    await shows(/^near /);
  } finally {
    for (const file of [sketch, words]) rmSync(file);
  }
});

test("the page says what ended a sketch, and one that ends well keeps its last picture", async () => {
  const { sketch, page, shows, reads, child, ended } = await watched(
    'console.error("no fuel"); process.exit(3);',
  );
  await reads("#error pre", /^The sketch ended with exit code 3\.\n[^]*\nno fuel$/);
  writeFileSync(sketch, 'console.error("an old warning"); process.kill(process.pid, "SIGUSR2");');
  await reads("#error pre", /^The sketch was ended by the signal SIGUSR2\.$/);
  writeFileSync(sketch, "const a = []; while (true) a.push(1);");
  await reads("#error pre", /^The sketch ran out of memory/);
  writeFileSync(sketch, sketchOf('lcd.print("Done").flush().then(() => process.exit(0));'));
  await reads("#status", /^The sketch has finished/);
  await shows(/^Done /);
  expect(await page.locator("#error").isVisible()).toBe(false);
  await page.screenshot({ path: "build/screenshots/finished.png" });
  child.kill("SIGINT");
  expect((await ended).code).toBe(0);
});

test("with --web alone, an error stays on the page after the command has ended", async () => {
  const sketch = sketchFile(sketchOf('new five.Button(2).on("press", () => nope());'));
  const { page, url, reads, ended } = await pageOf(simulate(sketch));
  await page.getByRole("button", { name: "Button 2" }).click();
  expect((await ended).code).toBe(1);
  await reads("#status", /simulator has stopped/);
  expect(await page.innerText("#error")).toMatch(/^The sketch has stopped\.\s+sketch.js:5[^]*nope is not/);

  writeFileSync(sketch, "atOnce();");
  expect((await cli(["simulate", sketch, "--web-port", new URL(url).port])).code).toBe(1);
  await reads("#error pre", /atOnce is not defined/);
});

test("a crash stops the wheel and drops the warnings, and a sketch with no display clears the page", async () => {
  const { sketch, page, tells, reads } = await watched(
    sketchOf(`new five.Button(2).on("press", () => new five.Led(13).pulse());
      new five.Motor(5).start(255); board.warn("Sketch", "old news");`),
  );
  await tells("Motor 5", /100%/);
  await reads("#warnings", /old news/);
  await page.getByRole("button", { name: "Button 2" }).click();
  await reads("#error pre", /13 is not a valid PWM pin.*\n +at .*sketch.js:5/);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  expect(await page.locator("#warnings").isVisible()).toBe(false);

  for (const source of ["", 'require("johnny-five-winstar").connect();']) {
    writeFileSync(sketch, sketchOf('lcd.print("lit");'));
    await reads("#status", /No timing faults/);
    writeFileSync(sketch, source);
    await page.getByText("No display").first().waitFor();
    expect(await page.locator("canvas, .part").count()).toBe(0);
  }
});

test("a sketch that is stuck is said to be, and is ended from the page", async () => {
  const { sketch, page, shows, reads } = await watched(
    sketchOf('lcd.print("old"); new five.Motor(5).start();'),
  );
  await shows(/^old /);
  writeFileSync(sketch, "while (true) {}");
  await page.locator("#stuck").waitFor();
  await until(async () => (await page.locator("canvas, .part").count()) === 0);
  await reads("#status", /not answering/);
  await page.screenshot({ path: "build/screenshots/stuck.png" });
  await page.getByRole("button", { name: "End the sketch" }).click();
  await reads("#error pre", /did not answer/);
  writeFileSync(sketch, sketchOf('lcd.print("mended");'));
  await shows(/^mended /);
  await until(async () => !(await page.locator("#stuck").isVisible()));
});

test("without --watch, the page says so too, until the sketch comes round", async () => {
  const body = `new five.Button(2).on("press", () => { while (!require("fs").existsSync(__filename + ".go")); });
    for (const pin of [3, 4]) new five.Button(pin).on("press", () => lcd.print(pin));`;
  const sketch = sketchFile(sketchOf(body));
  const { page, reads, shows } = await pageOf(simulate(sketch));
  const click = (pin) => page.getByRole("button", { name: `Button ${pin}` }).click();
  await click(2);
  await reads("#status", /not answering/);
  await click(3);
  writeFileSync(`${sketch}.go`, "");
  await reads("#status", /No timing faults/);
  // The press that was made meanwhile does not arrive late.
  await click(4);
  await shows(/^4 /);
});
