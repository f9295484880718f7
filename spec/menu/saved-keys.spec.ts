/** Which item a saved value belongs to, as the menu around it changes. */
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Menu } from "../../lib/api";
import { seeded } from "../../lib/simulator/random";
import { bench } from "../support/bench";

let folder, save, rig, menu;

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
function start(items) {
  menu?.close();
  return (menu = new Menu({ lcd: rig.lcd, items, save }));
}

/** A word that ends in a colon is a heading, and any other is a number. An id follows a #. */
function itemsOf(words) {
  return words.split(" ").map((word) => {
    const [, label, id, colon] = /^(.*?)(?:#(\w+))?(:)?$/.exec(word);
    return { label, ...(id && { id }), ...(!colon && { value: 0 }) };
  });
}

const valuesOf = (items) => items.flatMap((item) => (item.items ? valuesOf(item.items) : (item.value ?? [])));
const saved = () => JSON.parse(fs.readFileSync(save, "utf8")).values;

/** Gives the items the values 1, 2, 3 and so on, by the keys. */
function number(items) {
  menu.shut().open();
  valuesOf(items).forEach((_, i) => {
    menu.select();
    for (let left = i + 1; left > 0; left--) menu.up();
    menu.select().down();
  });
}

describe.each([
  ["a new start", start],
  ["setItems()", (items) => menu.setItems(items)],
])("through %s", (_, change) => {
  const become = (words) => {
    const items = typeof words === "string" ? itemsOf(words) : words;
    change(items);
    return valuesOf(items);
  };

  test("Left's Trim and Right's keep their own values as the other comes and goes", () => {
    start(itemsOf("Left: Trim")).set("Trim", 7);
    expect(become("Left: Trim Right: Trim")).toEqual([7, 0]);
    menu.set(["Right", "Trim"], -4);
    expect([become("Right: Trim"), menu.get(["Right", "Trim"])]).toEqual([[-4], -4]);
    expect([become("Left: Trim"), become("Right: Trim Left: Trim"), rig.warnings]).toEqual([
      [7],
      [-4, 7],
      [],
    ]);
  });

  test.each([
    ["a heading comes", "Speed Trim", "Motors: Speed New Steering: Trim", [1, 0, 2]],
    ["a heading goes", "Motors: Speed Steering: Trim", "Motors: Speed Trim", [1, 2]],
    ["a rule is drawn once more", "A --: B", "--: A --: B", [1, 2]],
    ["another section takes its place", "Left: Trim", "Right: Trim", [0]],
    ["another section has it in its place", "Left: Trim Right: Gain", "Right: Gain Trim", [2, 0]],
    ["its namesake goes", "Trim Left: Trim", "Left: Trim", [2]],
    ["a heading parts two namesakes", "Trim Trim", "Trim Left: Trim", [1, 2]],
    ["it gets an id", "Trim Trim Gain", "Trim#a Trim#b Gain#c", [1, 2, 3]],
    ["its label becomes its id", "Speed", "Pace#Speed", [1]],
    ["steps are numbered anew", "S1#a S2#b S3#c", "S1#c S2#d S3#b", [3, 0, 2]],
    ["a heading with an id is renamed", "Left#l: Trim Right#r: Trim", "Right#l: Trim Port#r: Trim", [1, 2]],
  ])("when %s", (_, before, after, values) => {
    const items = itemsOf(before);
    start(items);
    number(items);
    expect([become(after), rig.warnings]).toEqual([values, []]);
    const again = itemsOf(after);
    start(again);
    expect(valuesOf(again)).toEqual(values);
  });

  test("an item that came after another had gone does not get its value", () => {
    start(itemsOf("Speed Trim")).set("Trim", 7);
    become("Speed");
    expect([become("Speed Left: Trim"), become("Speed Trim Left: Trim")]).toEqual([
      [0, 0],
      [0, 7, 0],
    ]);
  });

  test.each([
    ["Gain Gain", "Gain", /had 1 for "Gain >1\/2", 2 for "Gain >2\/2".*give each such item an id/],
    ["Gain", "Gain Gain", /had 1 for "Gain"/],
    ["Trim", "Left: Trim Right: Trim", /"Left > Trim" or "Right > Trim"/],
  ])("nothing tells which item of %j is which of %j, so none gets a value", (before, after, warning) => {
    const items = itemsOf(before);
    start(items);
    number(items);
    expect([new Set(become(after)), rig.warnings]).toEqual([new Set([0]), [expect.stringMatching(warning)]]);
  });

  test("a list's id keeps the values in it, and get() and set() take it", () => {
    const steps = (...ids) => ids.map((id, i) => ({ label: `Step ${i + 1}`, id, items: itemsOf("Heat") }));
    start(steps("dry", "fire")).set(["dry", "Heat"], 90).set(["Step 2", "Heat"], 1200);
    expect([become(steps("fire", "cool", "dry")), menu.get(["fire", "Heat"])]).toEqual([[1200, 0, 90], 1200]);
    menu.close();
    expect(saved()).toEqual({ "dry > Heat": 90, "fire > Heat": 1200 });
  });
});

test("an object keeps its saved value when setItems() gives it another label or place", () => {
  const [first, second] = itemsOf("S1 S2");
  start([first, second]).set("S1", 1).set("S2", 2);
  menu.setItems([Object.assign(second, { label: "S1" })]);
  expect(start(itemsOf("S1 S2")).get("S1")).toBe(2);
  expect(menu.get("S2")).toBe(0);
});

test("an edit never goes on with another item", () => {
  start(itemsOf("Left: Trim Right: Trim")).select().up();
  menu.setItems(itemsOf("Right: Trim")).select().select();
  expect(menu.get("Trim")).toBe(0);
  start(itemsOf("S1#a S2#b")).down().select().up();
  menu.setItems(itemsOf("S1#b S2#c")).select();
  expect([menu.get("b"), menu.get("c")]).toEqual([1, 0]);
});

test("with save: false a switch starts from the sketch's value, whatever the file has", async () => {
  const heard = [];
  const items = (options) => [{ label: "Heat", value: false, onChange: (on) => heard.push(on), ...options }];
  start(items({ save: false }))
    .select()
    .close();
  expect(fs.readdirSync(folder)).toEqual([]);
  start(items()).select();
  start(items({ save: false }));
  await rig.lcd.flush();
  expect(rig.glass).toShow([">Heat        off"]);
  expect(heard).toEqual([true, true]);
});

test.each([
  [itemsOf("A#x B#x"), /"B": its id "x" is already the id of "A"/],
  [itemsOf("A B#A"), /"B": its id "A" is already the label of "A"/],
  [[{ label: "A", value: 0, id: 3 }], /"A": id must be a name/],
  [[{ label: "A", value: 0, save: "no" }], /"A": save must be one of true, false/],
])("a wrong id or save is named, %#", (items, message) => {
  expect(() => start(items)).toThrow(message);
});

describe("a file that version 1 wrote", () => {
  const open = (name, words) => {
    if (name) fs.copyFileSync(`fixtures/settings/version-1-${name}.json`, save);
    const items = itemsOf(words).map((item) =>
      item.label === "More" ? { label: "More", items: itemsOf("Light: Level") } : item,
    );
    start(items);
    return valuesOf(items);
  };

  test("opens whole, also for an item that comes later, and then stands new neighbours", () => {
    expect(open("headings", "Speed Left: Trim Gain Right: Gain More")).toEqual([1, 2, 3, 4, 5]);
    expect(open("", "Right: Trim Gain More Left: Trim Extra: Seldom")).toEqual([0, 4, 5, 2, 6]);
    expect([open("", "Other: Seldom Extra: Seldom"), rig.warnings]).toEqual([[0, 6], []]);
  });

  test("gives Right its own Trim, and not the one that Left has left behind", () => {
    expect([open("neighbours", "Right: Trim"), open("", "Front: Trim")]).toEqual([[-4], [0]]);
  });

  test("says once which value it cannot place", () => {
    expect([open("neighbours", "Left: Trim Right: Trim"), open("", "Front: Trim")]).toEqual([[0, -4], [0]]);
    expect(rig.warnings).toEqual([expect.stringMatching(/had 7 for "Trim".*"Left > Trim"/)]);
  });

  test("and that is read-only, opens with no warning", () => {
    fs.copyFileSync("fixtures/settings/version-1-headings.json", save);
    fs.chmodSync(save, 0o444);
    expect([open("", "Left: Trim"), open("", "Left: Trim"), rig.warnings]).toEqual([[2], [2], []]);
  });
});

/**
 * Each item knows the value that it was last given, and no two are given the same. An item with no id is only added or
 * moved where its name is free, since by that name it would be the other one.
 */
test.each([...Array(8 * Number(process.env.RUNS ?? 1)).keys()])(
  "a random walk of adding, removing and moving items, run %i",
  (run) => {
    const random = seeded(1000 * Number(process.env.SEED ?? 1) + run);
    const oneOf = (list) => list[random(list.length)];
    const lists = [[], []];
    let count = 0;
    const headingAbove = (list, at) => list.slice(0, at).findLast((row) => row.isHeading);
    const nameOf = (list, row) =>
      row.id ?? `${lists.indexOf(list)} ${headingAbove(list, list.indexOf(row))?.label} ${row.label}`;
    const named = () =>
      lists.flatMap((list) => list.filter((row) => !row.isHeading).map((row) => [row, nameOf(list, row)]));
    /** The value that was last saved under each name. An item that takes a name whose owner has gone has come back. */
    const byName = new Map();

    const moves = {
      add: (list) =>
        list.splice(random(list.length + 1), 0, {
          label: oneOf(["Trim", "Gain", "Max"]),
          id: random(4) ? undefined : `id${++count}`,
        }),
      addHeading(list) {
        const label = oneOf(["Left", "Right", "Front", "Back"]);
        if (!list.some((row) => row.label === label))
          list.splice(random(list.length + 1), 0, { label, isHeading: true });
      },
      remove: (list) => list.splice(random(list.length + 1), 1),
      removeSection(list) {
        const heading = oneOf([undefined, ...list.filter((row) => row.isHeading)]);
        list.splice(0, Infinity, ...list.filter((_, at) => headingAbove(list, at + 1) !== heading));
      },
      move(list) {
        const at = random(list.length + 1);
        const to = oneOf(lists);
        if (list[at] && !list[at].isHeading) to.splice(random(to.length), 0, ...list.splice(at, 1));
      },
      relabel(list) {
        const row = list.find(({ id }) => id);
        if (row) row.label = oneOf(["Trim", "Gain", "Max"]);
      },
    };

    let kept = 0;
    start([]);
    for (let step = 0; step < 60; step++) {
      const [copies, before] = [lists.map((list) => [...list]), new Map(named())];
      const kind = oneOf(["add", "add", "add", "addHeading", ...Object.keys(moves)]);
      moves[kind](oneOf(lists));
      if (new Set(named().map(([, name]) => name)).size < named().length)
        lists.forEach((list, i) => list.splice(0, Infinity, ...copies[i]));
      // A heading that comes or goes renames its items, and they keep their values.
      const renamed =
        kind === "move" ? [] : named().filter(([row, name]) => (before.get(row) ?? name) !== name);
      const carried = renamed.map(([row, name]) => [name, byName.get(before.get(row))]);
      for (const [row] of renamed) byName.delete(before.get(row));
      for (const [name, value] of carried) byName.set(name, value);

      const made = new Map();
      const [outer, inner] = lists.map((list) =>
        list.map((row) =>
          made.set(row, { label: row.label, id: row.id, ...(!row.isHeading && { value: 0 }) }).get(row),
        ),
      );
      const items = [{ label: "More", items: inner }, ...outer];
      if (random(2)) start(items);
      else menu.setItems(items);
      expect(named().map(([row, name]) => [name, made.get(row).value])).toEqual(
        named().map(([, name]) => [name, byName.get(name) ?? 0]),
      );
      kept += named().filter(([, name]) => byName.get(name)).length;

      for (const [row, name] of named().filter(() => random(3) === 0)) {
        const list = lists.find((each) => each.includes(row));
        menu.shut().open();
        if (list === lists[1]) menu.select();
        for (let left = 50; menu.current !== made.get(row) && left > 0; left--) menu.down();
        made.get(row).value = ++count;
        menu.select().select();
        byName.set(name, count);
      }
    }
    expect([kept > 10, rig.warnings]).toEqual([true, []]);
  },
);
