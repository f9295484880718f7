import { Menu } from "../../lib/api";
import { bench, sleep } from "../support/bench";
import { panel, robotItems } from "./panel";

const times = (count, key) => Array(count).fill(key).join(" ");

/** A menu whose first item tells of its `onInput` and its `onChange`. */
async function withItem(module, item, options = {}) {
  const [inputs, changes] = [[], []];
  const first = { ...item, onInput: (value) => inputs.push(value), onChange: (value) => changes.push(value) };
  return { ...(await panel(module, { items: [first], ...options })), inputs, changes, item: first };
}

describe("text", () => {
  const name = { label: "Name", value: "Rex", maxLength: 8 };

  test("is edited a letter at a time, and select on the end mark keeps it", async () => {
    const { glass, keys, changes } = await withItem("WH1602B", name);
    await keys("select up up");
    expect(glass).toShow([">Name      [T]ex"]);
    await keys("select select select");
    expect(glass).toShow([">Name     Tex[↵]"]);
    await keys("up up select");
    expect([glass.lines()[0], changes]).toEqual([">Name    TexB[↵]", []]);
    await keys("select");
    expect([glass.lines()[0], changes]).toEqual([">Name       TexB", ["TexB"]]);
  });

  test("the end mark shortens it, and turning on brings the rest back", async () => {
    const { glass, keys, changes } = await withItem("WH1602B", { ...name, value: "1012", characters: "012" });
    await keys("select select down");
    expect(glass).toShow([">Name       1[↵]"]);
    await keys("down");
    expect(glass).toShow([">Name     1[2]12"]);
    await keys("up select");
    expect(changes).toEqual(["1"]);
  });

  test("on an 8x2 the brackets stay in sight, and the last letter ends the edit", async () => {
    const { glass, keys, changes } = await withItem("WH0802A", { ...name, value: "Roberta!" });
    await keys("select");
    expect(glass).toShow([">[R]ober"]);
    await keys(times(7, "select"));
    expect(glass).toShow([">erta[!]"]);
    await keys("up select");
    expect(changes).toEqual(["RobertaA"]);
  });

  test("keeps its place when the items are made afresh", async () => {
    const { glass, keys, menu } = await withItem("WH1602B", name);
    await keys("select up up select");
    menu.setItems([{ ...name }]);
    await keys();
    expect(glass).toShow([">Name      T[e]x"]);
  });
});

describe("a time", () => {
  const alarm = { label: "Alarm", value: "23:00", time: true };

  test("has hours and then minutes, and each goes round by itself", async () => {
    const { glass, keys, changes, inputs } = await withItem("WH1602B", alarm);
    await keys("select up");
    expect(glass).toShow([">Alarm   [00]:00"]);
    await keys("select down");
    expect([glass.lines()[0], changes]).toEqual([">Alarm   00:[59]", []]);
    await keys("select");
    expect([glass.lines()[0], changes, inputs]).toEqual([">Alarm     00:59", ["00:59"], ["00:00", "00:59"]]);
  });

  test("fits an 8x2, and back gives all of it up", async () => {
    const { glass, keys, menu } = await withItem("WH0802A", alarm);
    await keys("select down select");
    expect(glass).toShow([">22:[00]"]);
    await keys("back");
    expect([menu.get("Alarm"), menu.set("Alarm", "7:05").get("Alarm")]).toEqual(["23:00", "07:05"]);
  });
});

describe("a heading", () => {
  const go = (label) => ({ label, action() {} });
  const items = [
    { label: "Motors" },
    go("Left"),
    go("Right"),
    { label: "Lamps" },
    go("Front"),
    { label: "v1.2" },
  ];

  test("is skipped, and comes into sight with the item below it", async () => {
    const { glass, keys } = await panel("WH1602B", { items: items.slice(0, -1) });
    expect(glass).toShow(["Motors", ">Left"]);
    await keys("down down down");
    expect(glass).toShow(["Lamps", ">Front"]);
    await keys("up up up");
    expect(glass).toShow(["Motors", ">Left"]);
  });

  test("at the end of a list shows with the last item, and a list that goes round skips it", async () => {
    const { glass, keys, menu } = await panel("WH2004A", { items, wrap: true });
    await keys("up");
    expect(glass).toShow([" Right", "Lamps", ">Front", "v1.2"]);
    expect(menu.down().current).toBe(items[1]);
  });

  test("a list of nothing else scrolls, with no marker", async () => {
    const { glass, keys, menu } = await panel("WH1602B", { items: [..."ABC"].map((label) => ({ label })) });
    await keys("down down down select");
    expect([glass.lines().map((line) => line.trim()), menu.current]).toEqual([["B", "C"], undefined]);
    await keys("up");
    expect(glass).toShow(["A", "B"]);
  });
});

describe("confirm", () => {
  async function asking(module, options = {}, confirm = "Erase all?") {
    const runs = [];
    const items = [{ label: "Reset", confirm, action: () => runs.push("reset") }];
    return { ...(await panel(module, { items, ...options })), runs };
  }

  test("starts on No, and only Yes runs the action", async () => {
    const { glass, keys, runs } = await asking("WH1602B");
    await keys("select");
    expect(glass).toShow(["Erase all?", ">No  Yes"]);
    await keys("up select select down back select down up select");
    expect([glass.lines()[0].trim(), runs]).toEqual([">Reset", []]);
    await keys("select down down");
    expect(glass).toShow(["Erase all?", " No >Yes"]);
    await keys("select");
    expect([glass.lines()[0].trim(), runs]).toEqual([">Reset", ["reset"]]);
  });

  test("one key reaches both answers where the menu goes round, and the timeout is a No", async () => {
    const { glass, keys, runs } = await asking("WH0802A", { wrap: true, timeout: 2000 });
    await keys("select up");
    await sleep(1250);
    expect(glass).toShow(["ase all?", " No >Yes"]);
    await sleep(1000);
    expect([glass.lines()[0].trim(), runs]).toEqual([">Reset", []]);
  });

  test.each([
    [
      "WH2004A",
      "Forget every setting of the robot?",
      ["Forget every setting", "of the robot?", "", ">No  Yes"],
    ],
    ["WH1601A", "Erase all?", [">Erase all? [No]"]],
  ])("fits a %s", async (module, question, lines) => {
    const { glass, keys } = await asking(module, {}, question);
    await keys("select");
    expect(glass).toShow(lines);
  });
});

test("format gives the words of any value, also while it is edited", async () => {
  const items = [
    { label: "Run", value: 90, step: 15, format: (s) => `${Math.floor(s / 60)}m ${s % 60}s` },
    { label: "Door", value: false, format: (open) => (open ? "open" : "shut") },
    { label: "Gear", value: 1, choices: [1, 2], format: (gear) => ["", "low", "high"][gear] },
    { label: "Cell", read: () => 3.7, format: (volts) => volts.toFixed(2), unit: " V" },
  ];
  const { glass, keys } = await panel("WH1604A", { items });
  await keys("select up select down select down select up");
  expect(glass).toShow([" Run      1m 45s", " Door       open", ">Gear     [high]", " Cell     3.70 V"]);
});

describe("onInput", () => {
  const angle = { label: "Angle", value: 5, max: 7 };

  test("hears each step that changes the value, and nothing more when it is kept", async () => {
    const { keys, inputs, changes } = await withItem("WH1602B", angle);
    await keys("select up up up down select");
    expect([inputs, changes]).toEqual([[6, 7, 6], [6]]);
  });

  test.each([
    ["back", ({ menu }) => menu.back()],
    ["the timeout", () => sleep(1100)],
    ["shut()", ({ menu }) => menu.shut()],
    ["open()", ({ menu }) => menu.open("Angle")],
    ["close()", ({ menu }) => menu.close()],
    ["closing the display", ({ lcd }) => lcd.close()],
    ["new items", ({ menu }) => menu.setItems(robotItems())],
    ["visible", ({ item }) => ((item.visible = () => false), sleep(300))],
  ])("hears the old value when %s ends the edit", async (_, end) => {
    const rig = await withItem("WH1602B", angle, { timeout: 1000 });
    await rig.keys("select up");
    await end(rig);
    expect([rig.inputs, rig.changes, rig.item.value]).toEqual([[6, 5], [], 5]);
  });
});

describe("visible", () => {
  test("brings a row and takes it, and the marker stays on its item", async () => {
    const auto = { label: "Auto", value: false };
    const items = [{ label: "Speed", value: 5, visible: () => !auto.value }, auto, ...robotItems().slice(2)];
    const { glass, keys } = await panel("WH1604A", { items });
    await keys("down select");
    expect(glass).toShow([">Auto         on", " Mode        eco", " Battery   7.4 V", " More          →"]);
    await keys("select");
    expect(glass).toShow([" Speed         5", ">Auto        off", " Mode        eco", " Battery   7.4 V"]);
  });

  test("a select for a row that has just gone runs nothing, and a list that goes is left", async () => {
    const state = { inner: true, outer: true, runs: 0 };
    const action = () => state.runs++;
    const inner = [
      { label: "Stop", action, visible: () => state.inner },
      { label: "Fire", action },
    ];
    const items = [{ label: "Arm", items: inner, visible: () => state.outer }, ...robotItems()];
    const { glass, keys } = await panel("WH1602B", { items });
    await keys("select");
    state.inner = false;
    await keys("select");
    expect([glass.lines()[0].trim(), state.runs]).toEqual([">Fire", 0]);
    state.outer = false;
    await sleep(400);
    expect(glass).toShow([">Speed         5", " Lights      off"]);
  });

  test("can use the menu's own variable, also on a display that has just been drawn on", async () => {
    const { lcd, glass, warnings } = await bench("WH1602B");
    await lcd.flush();
    lcd.clear();
    const hidden = { label: "Secret", value: 1, visible: () => menu.get("Lights") };
    const menu = new Menu({ lcd, items: [hidden, ...robotItems()] });
    await lcd.flush();
    expect(glass).toShow([">Speed         5", " Lights      off"]);
    expect(warnings).toEqual([]);
  });
});

describe("bad input", () => {
  const stall = () => {
    throw new Error("stalled");
  };

  test("a failing format, visible or onInput is reported once, and the menu goes on", async () => {
    const items = [
      { label: "Speed", value: 5, visible: stall, onInput: stall },
      { label: "Gain", value: 5, format: stall },
    ];
    const { glass, keys, warnings } = await panel("WH1602B", { items });
    await keys("select up up select");
    expect(glass).toShow([">Speed         7", " Gain      error"]);
    expect(warnings.map((warning) => warning.split("\n")[0])).toEqual([
      'The visible of "Speed" failed: stalled',
      'The format of "Gain" failed: stalled',
      'The onInput of "Speed" failed: stalled',
    ]);
  });

  test.each(["home", "read"])("the first picture calls a failing %s once", async (which) => {
    const { lcd, warnings } = await bench("WH1602B");
    const failing = jest.fn(stall);
    new Menu({
      lcd,
      home: which === "home" ? failing : undefined,
      items: [{ label: "Volts", read: failing }],
    });
    await sleep(200);
    expect([failing.mock.calls.length, warnings.length]).toEqual([1, 1]);
  });

  const numbers = (length) => Array.from({ length }, (_, i) => i);
  const nested = (depth, width = 1) =>
    numbers(depth).reduce((item) => ({ label: "In", items: Array(width).fill(item) }), {
      label: "End",
      value: 1,
    });

  test("wrong items are named", async () => {
    const { menu } = await panel("WH1602B");
    for (const [item, message] of [
      [{ value: "Rex" }, /For text add maxLength, and for a time add time: true/],
      [{ value: "Rexona", maxLength: 3 }, /at most 3 letters, unlike "Rexona"/],
      [{ value: 5, maxLength: 3 }, /value must be text, not 5/],
      [{ value: "", maxLength: 999 }, /maxLength must be a whole number from 1 to 256/],
      [
        { value: "12a", maxLength: 3, characters: "123" },
        /value has "a", which is not one of its characters/,
      ],
      [{ value: "", maxLength: 3, characters: "a\n" }, /characters must be letters that can be seen/],
      [{ value: "24:00", time: true }, /a time from "00:00" to "23:59", not "24:00"/],
      [{ value: "07:30", time: true, step: 5 }, /a time has no option "step"/],
      [{ action() {}, confirm: true }, /confirm must be a question/],
      [{ value: 1, confirm: "Sure?" }, /a number has no option "confirm"/],
      [{ value: 1, visible: false }, /visible must be a function/],
      [{ value: 1, format: "%d" }, /format must be a function/],
      [{ value: 0, choices: numbers(200_000) }, /100,000 items and choices in all/],
      [{ items: Array(2 ** 31) }, /100,000 items and choices in all/],
      [nested(3, 60_000), /100,000 items and choices in all/],
      [nested(5000), /^The menu item "X" > "In" > … > "In" > "In" is too deep. A menu can have 50 lists/],
    ])
      expect(() => menu.setItems([{ ...item, label: "X" }])).toThrow(message);
  });

  test("a menu that is large or deep works, and its messages stay short", async () => {
    const items = [{ label: "Code", value: 0, choices: numbers(20_000) }, nested(50)];
    const { glass, keys, menu } = await panel("WH1602B", { items });
    await keys("select down");
    expect(glass).toShow([">Code    [19999]", " In            →"]);
    expect(() => menu.set("Code", -1)).toThrow(/^.{0,200} 19, 19980 more, not -1\.$/);
    expect(menu.open("End").current.value).toBe(1);
    menu.setItems(numbers(2000).map(() => ({ label: "Same", value: 1 })));
    expect(() => menu.get("Same")).toThrow(/^.{0,300} or 1980 more\. Give each an id/);
  });

  test("control and direction characters reach no message raw", async () => {
    const label = "a\u009b2J\u202eb\u2066\x1b\x7f";
    const safe = String.raw`a\u009b2J\u202eb\u2066\u001b\u007f`;
    const action = () => Promise.reject(new Error(label));
    const twins = [1, 2].map((value) => ({ label, value }));
    const { keys, menu, warnings } = await panel("WH1602B", { items: [{ label, action }, ...twins] });
    await keys("select");
    const messages = [...warnings];
    for (const mistake of [
      () => menu.get(label),
      () => menu.open([label, "x"]),
      () => menu.setItems([{ label, value: null }]),
      () => menu.setItems([{ label: "x", [label]: 1 }]),
    ]) {
      try {
        mistake();
      } catch (error) {
        messages.push(error.message);
      }
    }
    expect(messages).toHaveLength(5);
    expect(warnings[0]).toContain(`The action of "${safe}" failed: ${safe}`);
    expect(messages.join("").replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  });
});
