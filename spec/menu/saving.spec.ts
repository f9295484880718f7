import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Menu } from "../../lib/api";
import { bench, sleep } from "../support/bench";
import { robotItems } from "./panel";

const FIXTURE = fs.readFileSync("fixtures/settings/version-1.json", "utf8");

let folder, save, rig, menu, heard;

beforeEach(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), "settings-"));
  save = join(folder, "settings.json");
  rig = await bench("WH1602B");
  menu = undefined;
});

afterEach(() => {
  menu?.close();
  fs.rmSync(folder, { recursive: true });
});

/** Ends the last menu, as the end of its sketch would, and starts another. */
function start(items = robotItems((heard = []))) {
  menu?.close();
  return (menu = new Menu({ lcd: rig.lcd, items, save }));
}

const write = (values) => fs.writeFileSync(save, JSON.stringify({ version: 1, values }));
const saved = () => JSON.parse(fs.readFileSync(save, "utf8")).values;

const sides = (...labels) => labels.flatMap((label) => [{ label }, { label: "Gain", value: 0 }]);

/** The disk takes real time, whatever the clock says. */
async function untilIdle() {
  for (let quiet = 0; quiet < 3; quiet = diskIsBusy() ? 0 : quiet + 1) await setImmediate();
}
const diskIsBusy = () => process.getActiveResourcesInfo().some((kind) => /^(FS|Close)Req/.test(kind));

test("values are back for the first picture, and onChange hears once of each that differs", async () => {
  start().select().up().select().down().select().select().set("Trim", 0.5);
  const changes = [];
  start().on("change", (label, value) => changes.push([label, value]));
  expect([menu.get("Speed"), heard]).toEqual([6, []]);
  await rig.lcd.flush();
  expect(rig.glass).toShow([">Speed         6", " Lights      off"]);
  expect([heard, changes.join(" "), rig.warnings]).toEqual([[6, 0.5], "Speed,6 Trim,0.5", []]);
  expect(saved()).toEqual({ Speed: 6, Lights: false, "More > Trim": 0.5 });
});

describe("version 1", () => {
  const VALUES = [7, true, "sport", -0.5, 1, 2, "Žofie", "06:45", 3, 4];
  const items = () => [
    ...robotItems(),
    ...[0, 0].map((value) => ({ label: "In > out", value })),
    { label: "Name" },
    { label: "Name", value: "Rex", maxLength: 8 },
    { label: "Alarm", value: "07:30", time: true },
    ...sides("Left", "Right"),
  ];
  const valuesOf = (list) => list.flatMap((item) => (item.items ? valuesOf(item.items) : (item.value ?? [])));
  const notepad = `\ufeff${FIXTURE.replaceAll("\n", "\r\n")}`;

  test.each([
    ["as it was written", FIXTURE],
    ["from Notepad", notepad],
    ["with a comma too many", FIXTURE.replace("4\n", "4,\n")],
    ["with comments", FIXTURE.replace("7,", "7, // quick\n /* at night */")],
    ["as JavaScript is typed", FIXTURE.replace('"Mode": "sport"', "Mode: 'sport'")],
    [
      "with words spelt in other ways",
      FIXTURE.replace("sport", "Sport ").replace("true", '"On"').replace("06:", " 6:"),
    ],
    ["with numbers in quotes", FIXTURE.replace(/(version|Speed)": (\d)/g, '$1": "$2"')],
    ["from Notepad in UTF-16", Buffer.from(notepad, "utf16le")],
    ["in UTF-16 the other way round", Buffer.from(notepad, "utf16le").swap16()],
  ])("opens %s, and again once it has been migrated", (_, bytes) => {
    fs.writeFileSync(save, bytes);
    const list = items();
    start(list);
    expect([valuesOf(list), rig.warnings]).toEqual([VALUES, []]);
    menu.set("Speed", 1).set("Speed", 7).close();
    const again = items();
    start(again);
    expect([valuesOf(again), rig.warnings, fs.readdirSync(folder)]).toEqual([VALUES, [], ["settings.json"]]);
  });
});

test("comments stay where a person has put them", () => {
  const text = (speed) =>
    `// The rover\n{\n  "version": 2,\n  "values": {\n    // On carpet\n    "Speed": ${speed} /* max\t9 */\n  },\n` +
    '  "menu layout": [\n    "Speed"\n  ]\n}\n';
  fs.writeFileSync(save, text(7));
  start().set("Speed", 3).close();
  expect(fs.readFileSync(save, "utf8")).toBe(text(3));
});

test("a start that changes nothing does not write the file", async () => {
  start().set("Speed", 3).close();
  const { ino } = fs.statSync(save);
  start().set("Speed", 3).close();
  expect(fs.statSync(save).ino).toBe(ino);
});

test("a change is written soon, but not by the key, and an edit that is given up never", async () => {
  start().select().up().back();
  await sleep(1000);
  menu.down().select();
  expect(fs.readdirSync(folder)).toEqual([]);
  await sleep(510).then(untilIdle);
  expect([saved(), fs.readdirSync(folder)]).toEqual([{ Lights: true }, ["settings.json"]]);
});

test("changes that never stop are written once in five seconds, and the last one is kept", async () => {
  const writes = [];
  const rename = jest.requireActual("node:fs").rename;
  const spy = jest.spyOn(jest.requireActual("node:fs"), "rename");
  spy.mockImplementation((...args) => (writes.push(performance.now()), rename(...args)));
  const from = performance.now();
  start([{ label: "Count", value: 0 }]);
  for (let count = 1; count <= 150; count++) await sleep(100).then(() => menu.set("Count", count));
  await untilIdle();
  const elapsed = performance.now() - from;
  spy.mockRestore();
  expect(writes.length).toBeGreaterThan(0);
  expect(writes.length).toBeLessThanOrEqual(Math.ceil(elapsed / 5000));
  menu.close();
  await untilIdle();
  expect(saved()).toEqual({ Count: 150 });
});

test("a write that is under way cannot undo what close() saves", async () => {
  start().set("Speed", 1);
  await sleep(500);
  expect(diskIsBusy()).toBe(true);
  menu.set("Speed", 2);
  expect(start().get("Speed")).toBe(2);
  await untilIdle();
  expect(saved()).toEqual({ Speed: 2 });
});

describe("when the sketch has changed", () => {
  test("each value that no longer fits gives one warning, and the others load", async () => {
    write({ Speed: 50, Lights: true, Mode: { deep: [] } });
    start().setItems(robotItems());
    await rig.lcd.flush();
    expect(rig.glass).toShow([">Speed         9", " Lights       on"]);
    expect(rig.warnings).toEqual([
      expect.stringMatching(
        /settings\.json" has for "Speed" does not fit.*from 0 to 9, not 50.*the nearest, 9\.$/,
      ),
      expect.stringContaining('"Mode"'),
    ]);
  });

  test.each([
    [45, { value: 95, min: 50, max: 100 }, 50, 1],
    ["45", { value: 95, min: 50 }, 50, 1],
    [56000, { value: 9600, choices: [9600, 57600] }, 57600, 1],
    ["Rexford", { value: "", maxLength: 3 }, "Rex", 1],
    ["57600", { value: 9600, choices: [9600, 57600] }, 57600, 0],
    [57600, { value: "9600", choices: ["9600", "57600"] }, "57600", 0],
    ["Sport ", { value: "eco", choices: ["eco", "sport"] }, "sport", 0],
    ["ｓｐｏｒｔ", { value: "eco", choices: ["eco", "sport"] }, "sport", 0],
    [1234, { value: "", maxLength: 4 }, "1234", 0],
    ["false", { value: true }, false, 0],
    ["Ma", { value: "off", choices: ["off", "mA", "MA"] }, "off", 1],
    ["", { value: 95, min: 50 }, 95, 1],
    ["1,5", { value: 3 }, 3, 1],
  ])("a saved %j for %j becomes %j, with %i warning", async (old, item, value, warnings) => {
    write({ Item: old });
    heard = [];
    start([{ label: "Item", ...item, onChange: (each) => heard.push(each) }]);
    await sleep(1);
    expect([menu.get("Item"), rig.warnings.length]).toEqual([value, warnings]);
    expect(heard).toEqual(value === item.value ? [] : [value]);
  });

  test("a saved null is not blamed on a sensor", () => {
    write({ Speed: null });
    start();
    expect(rig.warnings).toEqual([expect.stringMatching(/not null\. The menu uses the sketch's 5\.$/)]);
  });

  test("the values of items that are gone stay, and come back with them", async () => {
    write({ Gone: 3 });
    start().set("Speed", 1);
    const gone = () => [
      { label: "Gone", value: 0, onChange: (value) => menu.setItems(gone()) && heard.push(value) },
    ];
    start().set("Speed", 2).setItems(gone());
    await sleep(10);
    expect([menu.get("Gone"), heard]).toEqual([3, [3]]);
    menu.close();
    expect(saved()).toEqual({ Gone: 3, Speed: 2 });
  });

  test("twins under headings keep their own values when the headings move", () => {
    start(sides("Left", "Right")).set(["Left", "Gain"], 1).set(["Right", "Gain"], 2);
    start(sides("Front", "Right", "Left"));
    expect(["Front", "Left", "Right"].map((side) => menu.get([side, "Gain"]))).toEqual([0, 1, 2]);
    expect(() => menu.get("Gain")).toThrow(/as in \["Front","Gain"\]/);
  });

  test("a value that nobody has chosen follows the sketch", () => {
    start().set("Lights", true);
    expect(start([{ label: "Speed", value: 8 }]).get("Speed")).toBe(8);
  });
});

test("any label is a safe key", () => {
  const labels = [
    "__proto__",
    "constructor",
    "version",
    "a > b",
    "a >",
    "> b",
    "b",
    "b",
    "b >2",
    "1",
    '"\\\n\u202e',
  ];
  const make = () => {
    const leaves = [];
    const leaf = (label) => leaves[leaves.push({ label, value: 0 }) - 1];
    const lists = ["a", "a", "a >", "__proto__"].map((label) => ({ label, items: labels.map(leaf) }));
    return { items: [...labels.map(leaf), ...lists], leaves };
  };
  const first = make();
  start(first.items);
  let count = 0;
  const visit = (items) =>
    items.forEach((item) => {
      menu.select();
      if (item.items) visit(item.items);
      else for (let left = ++count; left > 0; left--) menu.up();
      menu[item.items ? "back" : "select"]().down();
    });
  visit(first.items);
  const second = make();
  start(second.items);
  expect(new Set(first.leaves.map(({ value }) => value)).size).toBe(55);
  expect(second.leaves).toEqual(first.leaves);
  expect(fs.readFileSync(save, "utf8")).not.toContain("\u202e");
});

test("two menus can share a file", async () => {
  const other = new Menu({ lcd: (await bench("WH1602B")).lcd, items: [{ label: "Other", value: 0 }], save });
  start().set("Speed", 1);
  other.set("Other", 2).close();
  menu.set("Speed", 3).close();
  expect(saved()).toEqual({ Speed: 3, Other: 2 });
});

describe("what another sketch or a person writes meanwhile", () => {
  test("stays, and so does all that stands beside the values", () => {
    write({ Speed: 1, Lights: false });
    start().set("Speed", 2);
    const theirs = { version: 1, note: "For the rover", values: { Speed: 1, Lights: true, Other: 3 } };
    fs.writeFileSync(save, JSON.stringify(theirs));
    menu.close();
    const { note, values } = JSON.parse(fs.readFileSync(save, "utf8"));
    expect([note, values, rig.warnings]).toEqual([theirs.note, { ...theirs.values, Speed: 2 }, []]);
  });

  test("gives way when the sketch sets its old value again", async () => {
    start().set("Speed", 7);
    await sleep(510).then(untilIdle);
    write({ Speed: 3 });
    menu.set("Speed", 7).close();
    expect(saved()).toEqual({ Speed: 7 });
  });

  test("is not undone by a change that was saved before", async () => {
    start().set("Speed", 2);
    await sleep(510).then(untilIdle);
    write({ Speed: 3 });
    menu.set("Lights", true).close();
    expect(saved()).toEqual({ Speed: 3, Lights: true });
  });

  test("is kept under another name each time that it is spoilt", async () => {
    write({ Lights: true });
    start();
    for (const speed of [1, 2]) {
      fs.writeFileSync(save, `{ ${speed}`);
      menu.set("Speed", speed);
      await sleep(5100).then(untilIdle);
    }
    const kept = ["spoilt", "spoilt-2"].map((end) => fs.readFileSync(`${save}.${end}`, "utf8"));
    expect([saved(), kept]).toEqual([{ Lights: true, Speed: 2 }, ["{ 1", "{ 2"]]);
    expect(rig.warnings.join()).toMatch(
      /renamed the file to "settings.json.spoilt".*"settings.json.spoilt-2"/,
    );
  });

  test("is used as it is, if it mends a spoilt file", () => {
    fs.writeFileSync(save, "{");
    start();
    write({ Lights: true });
    menu.set("Speed", 1).close();
    expect([saved(), fs.readdirSync(folder)]).toEqual([{ Lights: true, Speed: 1 }, ["settings.json"]]);
  });

  test("is left alone, if it is of a newer version", () => {
    start().set("Speed", 1);
    fs.writeFileSync(save, '{ "version": 3 }');
    menu.close();
    expect(fs.readFileSync(save, "utf8")).toBe('{ "version": 3 }');
    expect(rig.warnings).toEqual([expect.stringMatching(/cannot be saved .* version 3/)]);
  });
});

test.each([
  ["is not there yet", undefined, ["real.json"]],
  ["has only {}", "{}", ["real.json"]],
  ["is spoilt", "{", ["real.json", "real.json.spoilt"]],
])("a link to a file that %s stays a link", (_, text, names) => {
  const real = join(folder, "card", "real.json");
  fs.mkdirSync(join(folder, "card"));
  if (text) fs.writeFileSync(real, text);
  fs.symlinkSync(join("card", "real.json"), save);
  start().set("Speed", 1).close();
  expect(fs.lstatSync(save).isSymbolicLink()).toBe(true);
  expect([saved(), fs.readdirSync(join(folder, "card"))]).toEqual([{ Speed: 1 }, names]);
});

test("a read-only file is read, and is not replaced", () => {
  write({ Speed: 7 });
  fs.chmodSync(save, 0o444);
  expect(start().get("Speed")).toBe(7);
  menu.set("Speed", 1).close();
  expect([saved(), rig.warnings]).toEqual([{ Speed: 7 }, [expect.stringMatching(/it is read-only/)]]);
});

describe("a file that cannot be used", () => {
  test.each([
    ["a comma missing", FIXTURE.replace("3,\n", "3\n"), /not valid JSON \(.* on line 13\)/],
    ["cut short", FIXTURE.slice(0, 40), /not valid JSON/],
    ["nothing in it", "", /it is empty/],
    ["zeros", Buffer.alloc(100), /not valid JSON/],
    ["Windows' own code page", Buffer.from(FIXTURE.replace("Ž", "é"), "latin1"), /not saved as UTF-8/],
  ])("with %s is kept under another name, and saving goes on", (_, bytes, reason) => {
    fs.writeFileSync(`${save}.spoilt`, "older");
    fs.writeFileSync(save, bytes);
    expect(start().get("Speed")).toBe(5);
    expect(rig.warnings).toEqual([expect.stringMatching(reason)]);
    expect(rig.warnings[0]).toMatch(/^[ -~]*settings\.json" cannot be read.*"settings\.json\.spoilt-2"\.$/);
    menu.set("Speed", 1).close();
    expect([saved(), fs.readFileSync(`${save}.spoilt-2`)]).toEqual([{ Speed: 1 }, Buffer.from(bytes)]);
  });

  test.each([
    ["of a newer version", FIXTURE.replace(": 1,", ": 3,"), /version 3, from a newer johnny-five-winstar/],
    [
      "of another program",
      '{ "name": "robot", "version": "1.0.0" }',
      /does not begin as a settings file does/,
    ],
    ["that is huge", " ".repeat(5e6), /larger than 4 MB/],
  ])("%s is left alone", (_, text, reason) => {
    fs.writeFileSync(save, text);
    expect(start().get("Speed")).toBe(5);
    menu.set("Speed", 1).close();
    expect([fs.readFileSync(save, "utf8") === text, fs.readdirSync(folder)]).toEqual([
      true,
      ["settings.json"],
    ]);
    expect(rig.warnings).toEqual([expect.stringMatching(reason)]);
    expect(rig.warnings[0]).toContain(save);
  });

  test("in a folder that cannot be written gives one warning, and is saved once that is mended", async () => {
    save = join(folder, "missing", "settings.json");
    start();
    for (const speed of [1, 2]) {
      menu.set("Speed", speed);
      await sleep(5100).then(untilIdle);
    }
    expect(rig.glass).toShow([">Speed         2", " Lights      off"]);
    expect(rig.warnings).toEqual([expect.stringMatching(/cannot be saved in .*its folder does not exist/)]);
    fs.mkdirSync(join(folder, "missing"));
    menu.close();
    expect(saved()).toEqual({ Speed: 2 });
  });
});
