/** Saved settings in real processes, and the ways in which those end. */
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CLI, run, sketchFile, start, until } from "./processes";

function sketchWith(then, { save = true, ...options } = {}) {
  const file = sketchFile(`
    const { CharLCD, Menu, connect } = require("johnny-five-winstar");
    connect({ simulate: true, repl: false, ...${JSON.stringify(options)} }).then((board) => {
      const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
      const items = [{ label: "Speed", value: 5 }];
      const menu = new Menu({ lcd, items, save: ${save} ? __dirname + "/settings.json" : undefined });
      board.on("exit", () => console.log("Motors off"));
      ${then};
    });`);
  const path = join(dirname(file), "settings.json");
  const saved = () => JSON.parse(readFileSync(path, "utf8")).values.Speed;
  return { ...start(process.execPath, [file]), path, saved };
}

test.each([
  ["process.exit()", "process.exit(3)", 3],
  ["an error", "setTimeout(() => { throw new Error('stalled') })", 1],
])("a value that is set just before %s is saved", async (_, end, code) => {
  const { ended, saved } = sketchWith(`menu.set("Speed", 7); ${end}`);
  expect([(await ended).code, saved()]).toEqual([code, 7]);
});

test("Ctrl-C ends a sketch as it does with no save, and what its exit handler sets is saved", async () => {
  const ends = [];
  for (const save of [false, true]) {
    const sketch = sketchWith(
      `board.on("exit", () => menu.set("Speed", 8)); menu.set("Speed", 7); console.log("Go")`,
      { save },
    );
    await sketch.says(/Go/);
    // After one write, since the library hooks into the process while it writes.
    if (save) await until(() => existsSync(sketch.path));
    sketch.child.kill("SIGINT");
    const { code, stdout, stderr } = await sketch.ended;
    ends.push([code, /Motors off[^]*Closing/.test(stdout), stderr, save ? sketch.saved() : 8]);
  }
  expect(ends).toEqual(Array(2).fill([0, true, "", 8]));
});

test("with Johnny-Five's handler off, Ctrl-C still ends it", async () => {
  const { child, ended, path } = sketchWith('menu.set("Speed", 7)', { sigint: false });
  await until(() => existsSync(path));
  child.kill("SIGINT");
  await ended;
  expect(child.signalCode).toBe("SIGINT");
});

test.each(["SIGTERM", "SIGHUP", "SIGINT"])(
  "%s saves what waits, and still ends the sketch",
  async (signal) => {
    const end = `menu.set("Speed", 7); process.kill(process.pid, "${signal}")`;
    const { child, ended, saved } = sketchWith(end, { sigint: false });
    await ended;
    expect([child.signalCode, saved()]).toEqual([signal, 7]);
  },
);

test("a signal that the sketch handles is left to the sketch", async () => {
  const { ended, saved } = sketchWith(`
    process.once("SIGTERM", () => setTimeout(() => process.exit(menu.set("Speed", 8) && 3), 50));
    menu.set("Speed", 7);
    process.kill(process.pid, "SIGTERM")`);
  expect([(await ended).code, saved()]).toEqual([3, 8]);
});

test("a kill in the middle of a write leaves the old file", async () => {
  const { ended, saved, child } = sketchWith(`
    menu.set("Speed", 6).close();
    require("fs").fsync = () => process.kill(process.pid, "SIGKILL");
    new Menu({ lcd, items, save: __dirname + "/settings.json" }).set("Speed", 7)`);
  await ended;
  expect([child.signalCode, saved()]).toEqual(["SIGKILL", 6]);
});

test.each([
  ["in the background", "setTimeout(process.exit, 1500)"],
  ["at the exit", "process.exit()"],
])("a disk that has room for only part of a write %s keeps the old file", async (_, end) => {
  const file = sketchFile(`
    const { CharLCD, Menu, connect } = require("johnny-five-winstar");
    process.on("SIGXFSZ", () => {});
    connect({ simulate: true, repl: false }).then(() => {
      const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
      new Menu({ lcd, items: [{ label: "Speed", value: 5 }], save: __dirname + "/settings.json" }).set("Speed", 7);
      ${end};
    });`);
  const path = join(dirname(file), "settings.json");
  const old = JSON.stringify({ version: 1, values: { Gone: "x".repeat(5000) } });
  writeFileSync(path, old);
  const { stdout } = await run("sh", ["-c", 'ulimit -f 1; exec "$0" "$1"', process.execPath, file]);
  expect([readFileSync(path, "utf8"), stdout]).toEqual([old, expect.stringContaining("cannot be saved")]);
});

test("simulate starts from the real values, keeps its changes in a file of its own, and says so once", async () => {
  const file = sketchFile(`
    const { CharLCD, Menu, connect } = require("johnny-five-winstar");
    connect().then(() => {
      const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
      const items = [{ label: "Speed", value: 5 }, { label: "Left" }, { label: "Trim", value: 0 }];
      const menu = new Menu({ lcd, items, save: __dirname + "/robot.json" });
      console.log("Has", menu.get("Speed"), menu.get("Trim"));
      menu.set("Speed", 0).set("Speed", 8);
      process.exit();
    });`);
  const path = join(dirname(file), "robot.json");
  for (const [trim, has] of [
    [1, "Has 7 1"],
    [2, "Has 8 2"],
  ]) {
    const real = `{ "version": 1, "values": { "Speed": 7, "Trim": ${trim} } }`;
    writeFileSync(path, real);
    const { stdout, stderr } = await run(process.execPath, [CLI, "simulate", file]);
    expect([stdout, readFileSync(path, "utf8")]).toEqual([expect.stringContaining(String(has)), real]);
    expect((stdout + stderr).match(/keeps its changes in "robot.simulated.json"/g)).toHaveLength(1);
  }
});

test("the greenhouse's test passes, and neither reads nor writes the real settings", async () => {
  const cwd = dirname(sketchFile("module.exports = { transform: {} };", "jest.config.js"));
  for (const name of ["greenhouse.js", "greenhouse.test.js"]) cpSync(join("examples", name), join(cwd, name));
  const real = '{ "version": 1, "values": { "Name": "Cress" } }';
  writeFileSync(join(cwd, "greenhouse.json"), real);
  const { stdout } = await run(
    process.execPath,
    [resolve("node_modules/jest/bin/jest.js"), "-i", "--json", "-c", "jest.config.js"],
    { cwd },
  );
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 4 });
  expect([readFileSync(join(cwd, "greenhouse.json"), "utf8"), readdirSync(cwd).length]).toEqual([real, 4]);
});

test("in TypeScript a menu's values need no cast", async () => {
  const file = sketchFile(
    `import { type CharLCD, Menu } from "johnny-five-winstar";
    declare const lcd: CharLCD;
    const menu = new Menu({
      lcd,
      home: [() => lcd.print(menu.get("Name").toUpperCase())],
      items: [
        { label: "Motors" },
        { label: "Speed", value: 5, min: 0, onChange: (speed) => speed * 2, format: (speed) => speed.toFixed(1) },
        { label: "Trim", value: 5, onInput: (trim) => trim * 2 },
        { label: "Door", value: false, format: (open) => (open ? "open" : "shut"), visible: () => menu.get("Speed") > 1 },
        { label: "Mode", value: "eco", choices: ["eco"], onChange: (mode) => mode.trim() },
        { label: "Name", value: "Rex", maxLength: 8, onChange: (name) => name.trim() },
        { label: "Alarm", value: "07:30", time: true, onInput: (time) => time.split(":") },
        { label: "Twice", read: () => 2 * menu.get("Speed"), format: (twice) => twice.toFixed(1) },
      ],
    });
    export const speed: number = menu.get("Speed");
    menu.on("change", (label, value, item) => console.log(label.trim(), value * 2, item.id)).open(menu.current?.label);
    // @ts-expect-error A value is never a list.
    menu.get<number[]>("Speed");`,
    "typed.ts",
  );
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "node16",
    "--types",
    "node",
  ];
  const result = await run(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags, file]);
  expect(result).toMatchObject({ code: 0, stdout: "" });
});
