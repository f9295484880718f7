import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";
import { runSketch } from "../../dist/testing";
import { GRAPHIC } from "../support/bench";
import { cli, CLI, emptyFolder, sketchFile, sketchOf, start } from "./processes";

const running = [];
const run = async (...args) => running[running.push(await runSketch(...args)) - 1];

/** Two dots of an "L" in the first cell, and one beside it. */
function darkDotsOf(png) {
  const { width, data } = PNG.sync.read(readFileSync(png));
  const isDark = (x, y) => data[((y + 5) * 5 * width + (x + 5) * 5) * 4 + 1] < 100;
  return [isDark(0, 0), isDark(4, 6), isDark(4, 0)];
}

afterEach(async () => {
  for (const sketch of running.splice(0)) await sketch.close();
  jest.useRealTimers();
});

describe.each([
  ["sketch.ts", "{}"],
  ["sketch.ts", '{ "type": "module" }'],
  ["sketch.mts", "{}"],
])("%s in a package of %s", (name, manifest) => {
  function typeScript(last) {
    const file = sketchFile(
      `import five from "johnny-five";
      import { CharLCD, connect } from ${JSON.stringify(join(dirname(CLI), "../api.js"))};
      import { greet, type Name } from "./words.js";
      enum Pin {
        Go = 2,
      }
      await connect();
      const lcd: CharLCD = new CharLCD([7, 8, 9, 10, 11, 12]).print(greet("Rex" as Name));
      await lcd.flush();
      ${last}`,
      name,
    );
    const words = "export type Name = string; export const greet = (name: Name) => `Hi ${name}`;";
    writeFileSync(join(dirname(file), "words.ts"), words);
    writeFileSync(join(dirname(file), "package.json"), manifest);
    return file;
  }

  test("is simulated, and its error names its line", async () => {
    expect(await cli(["simulate", typeScript("nope(Pin.Go as number);")])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("Sketch stopped"),
      stderr: expect.stringMatching(/ts:10\n +nope\(Pin.Go as number\);\n[^]*nope is not defined/),
    });
  });

  test("has its own line shown if it cannot be parsed", async () => {
    const { code, stderr } = await cli(["simulate", typeScript("const a: = 1;")]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/ts:10\n +const a: = 1;\n[^]*SyntaxError/)]);
  });

  test("is tested", async () => {
    jest.useFakeTimers();
    const sketch = await run(typeScript('new five.Button(Pin.Go).on("press", () => nope());'));
    expect(sketch).toShow(["Hi Rex"]);
    await expect(sketch.press(2)).rejects.toHaveProperty("stack", expect.stringContaining(`${name}:10`));
    await expect(run(typeScript("const a: = 1;"))).rejects.toMatchObject({
      name: "SyntaxError",
      stack: expect.stringContaining(`${name}:10`),
    });
  });
});

test("a JavaScript sketch does not load the TypeScript library", async () => {
  const body = "lcd.print(Object.keys(require.cache).some((path) => /sucrase/.test(path)));";
  jest.useFakeTimers();
  expect(await run(sketchFile(sketchOf(body)))).toShow(["false"]);
});

test("node-pixel's check of the firmware does not end a sketch, and its strip is named", async () => {
  jest.useFakeTimers();
  const body = `const strip = new (require("node-pixel").Strip)({ board, data: 6, length: 8, gamma: 2.8 });
    strip.on("ready", () => { strip.color("red"); strip.show(); lcd.print("Lit"); });`;
  const sketch = await run(sketchFile(sketchOf(body)));
  expect(sketch).toShow(["Lit"]);
  expect(sketch.output.match(/node-pixel strip \w+/g)).toEqual([
    "node-pixel strip needs",
    "node-pixel strip is",
  ]);
});

test.each([
  // A display that has not been started shows a row of dark blocks.
  ["at once", "for (;;);", [true, true, true]],
  [
    "as soon as its picture is there",
    'lcd.print("L").flush().then(() => { for (;;); });',
    [true, true, false],
  ],
])("--seconds ends a sketch that is stuck %s, and its picture is saved", async (_, body, dark) => {
  const sketch = sketchFile(sketchOf(body));
  const png = join(dirname(sketch), "last.png");
  const { code, stderr } = await cli(["simulate", sketch, "--seconds", "3", "--png", png]);
  expect([code, stderr]).toEqual([130, expect.stringMatching(/^\nThe sketch is not answering[^\n]*\n$/)]);
  expect(darkDotsOf(png)).toEqual(dark);
});

test("simulate ends with its sketch, though a program that the sketch started goes on", async () => {
  const sketch =
    sketchFile(`const { pid } = require("child_process").spawn("sleep", ["600"], { stdio: [0, "ignore", 2] });
    console.log("pid", pid);
    process.exit(3);`);
  const { code, stdout } = await cli(["simulate", sketch, "--web-port", "0"]);
  process.kill(Number(/pid (\d+)/.exec(stdout)[1]));
  expect(code).toBe(3);
});

test("a test of a sketch that is stuck fails, and does not wait for ever", async () => {
  jest.useFakeTimers();
  const stuck = sketchFile(sketchOf("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);"));
  const idle = await run(sketchFile(sketchOf('lcd.print("idle");')));
  await expect(run(stuck)).rejects.toThrow(/stuck in a loop/);
  expect(idle).toShow(["idle"]);
});

describe("the board and the firmware", () => {
  const file = () => sketchFile(sketchOf('lcd.print(board.io.pins.length + " " + board.io.firmware.name);'));

  test("are chosen on the command line", async () => {
    expect((await cli(["simulate", file(), "--board", "mega"])).stdout).toContain("│70 Standard");
    expect(await cli(["simulate", file(), "--board", "giga"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("uno, mega"),
    });
  });

  test("are chosen in a test", async () => {
    jest.useFakeTimers();
    expect((await run(file(), { board: "mega", firmware: "winstar" })).glass.lines()[0]).toMatch(
      /^70 Winstar/,
    );
    await expect(run(file(), { board: "giga" })).rejects.toThrow(/board must be one of/);
  });
});

test("an exact wait takes its time and no more, beside a display that is never done", async () => {
  jest.useFakeTimers();
  const sketch = await run(
    sketchFile(`const five = require("johnny-five");
      const { GraphicLCD160x32, connect } = require("johnny-five-winstar");
      connect().then(() => {
        const lcd = new GraphicLCD160x32({ pins: ${JSON.stringify(GRAPHIC)} });
        let frame = 0;
        setInterval(() => lcd.clear().print(String(frame++ % 10).repeat(100)), 20);
        new five.Button("A4").on("press", () => setTimeout(() => console.log("late"), 1160));
      });`),
  );
  await sketch.press("A4", { exact: true });
  for (let i = 0; i < 10; i++) await sketch.wait(100, { exact: true });
  expect(sketch.output).not.toContain("late");
  await sketch.wait(50, { exact: true });
  expect(sketch.output).toContain("late");
});

test("a sketch's icons are matched by name", async () => {
  jest.useFakeTimers();
  const sketch = await run(sketchFile(sketchOf('lcd.useChar("thermometer").print(":thermometer: 21°C");')));
  expect(sketch).toShow([":thermometer: 21°C"]);
  expect(sketch).not.toShow([":duck: 21°C"]);
});

describe("--png", () => {
  test.each([[[]], [["--watch", "--web-port", "0"]]])("with %j writes the last picture", async (flags) => {
    const png = join(emptyFolder(), "last.png");
    const sketch = sketchFile(
      sketchOf('lcd.print("first"); board.on("exit", () => lcd.clear().print("L")).loop(99, () => {});'),
    );
    const { child, says, ended } = start(process.execPath, [CLI, "simulate", sketch, "--png", png, ...flags]);
    await says(/│first/);
    child.kill("SIGINT");
    await ended;
    expect(darkDotsOf(png)).toEqual([true, true, false]);
  });

  test.each([
    ["nowhere/a.png", 2, /folder that does not exist/],
    ["sketch.js", 2, /a name for the picture/],
    ["a.png", 1, /not saved. There was no display/],
  ])("%s is not written, and it says why", async (name, code, message) => {
    const sketch = sketchFile("");
    expect(await cli(["simulate", sketch, "--png", join(dirname(sketch), name)])).toMatchObject({
      code,
      stderr: expect.stringMatching(message),
    });
  });
});
