import { Menu } from "../../lib/api";
import { bench, sleep, world } from "../support/bench";
import { panel, robotItems } from "./panel";

describe("moving about", () => {
  test("a row has a marker, its label on the left and its value on the right", async () => {
    const { glass } = await panel("WH2004A");
    expect(glass).toShow([
      ">Speed             5",
      " Lights          off",
      " Mode            eco",
      " Battery       7.4 V",
    ]);
  });

  test("it scrolls no sooner than it must, and stops at both ends", async () => {
    const { glass, keys } = await panel("WH1602B");
    await keys("up down");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
    await keys("down down down down down");
    expect(glass).toShow([" Battery   7.4 V", ">More          →"]);
    await keys("up");
    expect(glass).toShow([">Battery   7.4 V", " More          →"]);
  });

  test("the way back from a list leads to the same rows", async () => {
    const { glass, keys, heard } = await panel("WH1602B");
    await keys("down down down down select");
    expect(glass).toShow([">Go", " Trim        0.0"]);
    await keys("select down back");
    expect(glass).toShow([" Battery   7.4 V", ">More          →"]);
    expect(heard).toEqual(["go"]);
  });

  test("an empty list says so, and can be left", async () => {
    const { glass, keys } = await panel("WH1602B", { items: [{ label: "Logs", items: [] }] });
    await keys("select down up select");
    expect(glass).toShow([" (empty)"]);
    await keys("back");
    expect(glass).toShow([">Logs          →"]);
  });

  test("moving the marker costs what its two cells cost", async () => {
    const { lcd, menu, cost } = await panel("WH2004A");
    const moving = await cost(() => menu.down());
    menu.close();
    expect(moving).toBe(await cost(() => lcd.printField(0, 0, 1, ">").printField(1, 0, 1, " ")));
  });

  test("with highlight, the 160x32 inverts the chosen row, and its scroll bar follows the list", async () => {
    const items = [..."ABCDEFGH"].map((label) => ({ label, action() {} }));
    const { glass, keys } = await panel("WG16032A", { items, highlight: "invert" });
    const column = (x) => glass.dots().reduce((dots, row) => dots + row[x], "");
    const stripe = (from, length) => ".".repeat(from) + "#".repeat(length) + ".".repeat(32 - from - length);
    expect([column(100), column(159)]).toEqual([stripe(0, 8), stripe(0, 16)]);
    await keys("down down down down down down down up");
    expect([column(100), column(159)]).toEqual([stripe(16, 8), stripe(16, 16)]);
    expect(glass.lines().map((line) => line.trimEnd())).toEqual([" E", " F", ">G", " H"]);
  });

  test("the inverted row is read as text, and a row that is only dark is not", async () => {
    const { lcd, glass, menu } = await panel("WG16032A", {
      items: robotItems().slice(0, 1),
      highlight: "invert",
    });
    expect(glass.lines()[0]).toBe(">Speed                   5");
    expect(glass.shows([">Speed                   5"])).toBe(false);
    menu.close();
    await lcd.fillScreen().flush();
    expect(glass.lines()).toEqual(Array(4).fill("█".repeat(26)));
  });
});

describe("values", () => {
  test("a boolean toggles at once", async () => {
    const { glass, keys, heard } = await panel("WH1602B");
    await keys("down select");
    expect(glass).toShow([" Speed         5", ">Lights       on"]);
    expect(heard).toEqual([true]);
  });

  test("an edit shows in brackets, keeps to its range and calls onChange once", async () => {
    const { glass, keys, heard, menu } = await panel("WH1602B");
    await keys("select up up up up up up down");
    expect(glass).toShow([">Speed       [8]", " Lights      off"]);
    expect([heard, menu.get("Speed")]).toEqual([[], 5]);
    await keys("select");
    expect(glass).toShow([">Speed         8", " Lights      off"]);
    expect([heard, menu.get("Speed")]).toEqual([[8], 8]);
  });

  test("back cancels an edit and calls nothing", async () => {
    const { glass, keys, heard } = await panel("WH1602B");
    await keys("down down select up");
    expect(glass).toShow([" Lights      off", ">Mode    [sport]"]);
    await keys("up up down");
    expect(glass).toShow([" Lights      off", ">Mode    [crawl]"]);
    await keys("back");
    expect(glass).toShow([" Lights      off", ">Mode        eco"]);
    expect(heard).toEqual([]);
  });

  test.each([
    [{ value: 0, step: 0.1 }, "up up up", "0.3", 0.3],
    [{ value: 0.3, step: 0.1 }, "down down down", "0.0", 0],
    [{ value: 0.1 + 0.2, step: 0.1 }, "", "0.3", 0.1 + 0.2],
    [{ value: 0.9, step: 0.1 }, "up", "1.0", 1],
    [{ value: 0.25, step: 0.1 }, "up", "0.35", 0.35],
    [{ value: 0, step: 0.00001 }, "up up up", "0.00003", 0.00003],
    [{ value: 90, step: 25, max: 100, unit: "%" }, "up", "100%", 100],
  ])("%j after %j shows %s", async (item, presses, text, value) => {
    const gain = { label: "Gain", ...item };
    const { glass, keys } = await panel("WH1602B", { items: [gain] });
    await keys(`select ${presses} select`);
    expect(glass).toShow([`>Gain${text.padStart(11)}`]);
    expect(gain.value).toBe(value);
  });

  test("a reading follows its source", async () => {
    let volts = null;
    const { glass } = await panel("WH1602B", { items: [{ label: "Battery", read: () => volts }] });
    expect(glass).toShow([">Battery       -"]);
    volts = (1000 * 5) / 1023;
    await sleep(300);
    expect(glass).toShow([">Battery    4.89"]);
  });
});

describe("too little room", () => {
  test("a long label scrolls while it is chosen, and its value stays", async () => {
    const items = [
      { label: "Turning speed", value: 42 },
      { label: "Headlights", value: true },
    ];
    const { glass, keys } = await panel("WH0802A", { items });
    expect(glass).toShow([">Turn 42", " Head on"]);
    await sleep(1250);
    expect(glass).toShow([">rnin 42", " Head on"]);
    await keys("down");
    expect(glass).toShow([" Turn 42", ">Head on"]);
  });

  test("where label and value cannot share a row, the chosen row has the value", async () => {
    const items = [
      { label: "Mode", value: "normal", choices: ["normal", "automatic"] },
      { label: "Steps", read: () => 1234567 },
    ];
    const { glass, keys } = await panel("WH0802A", { items });
    expect(glass).toShow(["> normal", " Steps"]);
    await keys("select up");
    expect(glass).toShow([">[autom]", " Steps"]);
    await sleep(1850);
    expect(glass).toShow([">[matic]", " Steps"]);
    await keys("back down");
    expect(glass).toShow([" Mode", ">1234567"]);
  });

  test("a number that is cut shows as #, in a label, a value or an edit", async () => {
    const items = [
      { label: "Steps", value: 1234567890123456 },
      { label: "Top of kiln 1250", value: 5 },
    ];
    const { glass, keys } = await panel("WH1602B", { items });
    expect(glass).toShow([`>${"#".repeat(15)}`, " Top of kiln # 5"]);
    await keys("select");
    expect(glass).toShow([`>[${"#".repeat(13)}]`, " Top of kiln # 5"]);
  });

  test("labels can have icons and other scripts", async () => {
    const { glass } = await panel("WH1602B", ({ lcd }) => {
      lcd.createChar("dot", [0, 0, 14, 14, 14, 0, 0]);
      return { items: [{ label: ":dot: Свет", value: true }] };
    });
    expect(glass).toShow([">• Свет       on"]);
  });
});

describe("the home screen", () => {
  async function withHome() {
    const sensor = { value: 1000 };
    const rig = await panel("WH1602B", ({ lcd }) => ({
      home: () => lcd.printLine(0, `Light ${sensor.value}`),
      timeout: 5000,
    }));
    return { ...rig, sensor };
  }

  test("is live, and the key that opens the menu does nothing else", async () => {
    const { glass, keys, sensor, menu } = await withHome();
    expect(glass).toShow(["Light 1000"]);
    sensor.value = 7;
    await sleep(300);
    expect(glass).toShow(["Light 7"]);
    await keys("back");
    expect(menu.isOpen).toBe(false);
    await keys("select");
    await sleep(300);
    expect(glass).toShow([">Speed         5", " Lights      off"]);
    await keys("back");
    expect(glass).toShow(["Light 7"]);
  });

  test("returns when no key has come for the timeout, which cancels an edit", async () => {
    const { glass, keys, heard } = await withHome();
    await keys("down select");
    await sleep(4000);
    await keys("up");
    await sleep(4800);
    expect(glass).toShow([">Speed       [6]", " Lights      off"]);
    await sleep(400);
    expect(glass).toShow(["Light 1000"]);
    await keys("up");
    expect(glass).toShow([">Speed         5", " Lights      off"]);
    expect(heard).toEqual([]);
  });

  test("may use print(), since each call starts at the top left", async () => {
    let count = 9;
    const { glass } = await panel("WH1602B", ({ lcd }) => ({ home: () => lcd.print(--count) }));
    await sleep(300);
    expect(glass).toShow(["7"]);
  });

  test("keeps a marquee going, which the menu then stops", async () => {
    const { glass, keys } = await panel("WH0802A", ({ lcd }) => ({
      home: () => lcd.marquee(1, "0123456789"),
    }));
    await sleep(1250);
    expect(glass).toShow(["", "23456789"]);
    await keys("select");
    await sleep(600);
    expect(glass).toShow([">Speed 5", " Lig off"]);
  });
});

describe("changes while it runs", () => {
  test("set() shows at once, calls nothing and leaves an edit alone", async () => {
    const { glass, keys, menu, heard } = await panel("WH1602B");
    await keys("select up");
    menu.set("Lights", true).set("Speed", 2).set(["More", "Trim"], 0.5);
    await keys();
    expect(glass).toShow([">Speed       [6]", " Lights       on"]);
    await keys("back");
    expect(glass).toShow([">Speed         2", " Lights       on"]);
    expect([heard, menu.get("Trim")]).toEqual([[], 0.5]);
  });

  test("new items keep the place, by its labels", async () => {
    const { glass, keys, menu } = await panel("WH1602B");
    await keys("down down down down select down select up");
    menu.setItems([{ label: "New", action() {} }, ...robotItems()]);
    await keys();
    expect(glass).toShow([" Go", ">Trim      [0.1]"]);
    await keys("back back");
    expect(glass).toShow([" Battery   7.4 V", ">More          →"]);
  });

  test("when the open list has gone, the nearest item is chosen", async () => {
    const { glass, keys, menu } = await panel("WH1602B");
    await keys("down down down down select down select");
    menu.setItems(robotItems().slice(0, 2));
    await keys();
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
  });
});

describe("a sketch's functions", () => {
  test("an async action is not started twice, and the menu works meanwhile", async () => {
    let runs = 0;
    const items = [{ label: "Go", action: () => sleep(1000 * ++runs) }, ...robotItems()];
    const { glass, keys } = await panel("WH1602B", { items });
    await keys("select select down");
    expect(glass).toShow([" Go          ...", ">Speed         5"]);
    await sleep(1100);
    expect(glass).toShow([" Go", ">Speed         5"]);
    expect(runs).toBe(1);
  });

  test("an async action that draws keeps the screen until it ends", async () => {
    const { glass, keys } = await panel("WH1602B", ({ lcd }) => ({
      timeout: 500,
      items: [
        { label: "Go", action: () => lcd.clear().print("Driving") && sleep(1000) },
        { label: "Time", read: () => Math.sign(performance.now()) },
      ],
    }));
    await keys("select");
    await sleep(800);
    expect(glass).toShow(["Driving"]);
    await sleep(300);
    expect(glass).toShow([">Go", " Time          1"]);
  });

  test("an action that is running stays so when the items are made afresh", async () => {
    let runs = 0;
    const items = () => [{ label: "Go", action: () => sleep(1000 * ++runs) }];
    const { glass, keys, menu } = await panel("WH1602B", { items: items() });
    menu.select().setItems(items());
    await keys("select");
    expect(glass).toShow([">Go          ..."]);
    await sleep(1100);
    expect(glass).toShow([">Go"]);
    expect(runs).toBe(1);
  });

  test("two actions with one label run apart", async () => {
    const go = () => ({ label: "Go", action: () => sleep(1000) });
    const { glass, keys } = await panel("WH1602B", { items: [go(), go()] });
    await keys("select");
    expect(glass).toShow([">Go          ...", " Go"]);
  });

  test("what an action draws on the home screen goes when it ends", async () => {
    const { glass, keys } = await panel("WH1602B", ({ lcd }) => ({
      home: () => lcd.printLine(0, "Home"),
      timeout: 500,
      items: [
        { label: "Go", action: () => sleep(1000).then(() => lcd.printLine(1, "Driving") && sleep(1000)) },
      ],
    }));
    await keys("select select");
    await sleep(1500);
    expect(glass).toShow(["Home", "Driving"]);
    await sleep(700);
    expect(glass).toShow(["Home"]);
  });

  test.each([
    ["home", ["Speed 5"]],
    ["read", [">Speed         5", " Twice        10"]],
  ])("%s can use the menu's own variable from the first picture", async (which, lines) => {
    const { glass, lcd, warnings } = await bench("WH1602B");
    const menu = new Menu({
      lcd,
      home: which === "home" ? () => lcd.print(`Speed ${menu.get("Speed")}`) : undefined,
      items: [
        { label: "Speed", value: 5 },
        { label: "Twice", read: () => 2 * menu.get("Speed") },
      ],
    });
    await lcd.flush();
    expect(glass).toShow(lines);
    expect(warnings).toEqual([]);
  });

  test("home can set a value", async () => {
    const { glass, lcd, warnings } = await bench("WH1602B");
    const menu = new Menu({
      lcd,
      home: () => menu.set("Speed", 3) && lcd.print("Home"),
      items: robotItems(),
    });
    await sleep(600);
    expect(glass).toShow(["Home"]);
    expect([menu.get("Speed"), warnings]).toEqual([3, []]);
  });

  test("a reading may close the menu and draw", async () => {
    const { glass, lcd } = await bench("WH1602B");
    const read = () => (menu.close(), lcd.clear().print("Flat battery"));
    const menu = new Menu({ lcd, items: [{ label: "Volts", read }] });
    await sleep(600);
    expect(glass).toShow(["Flat battery"]);
  });

  const stall = () => {
    throw new Error("stalled");
  };

  test.each([
    ["action", { action: stall }],
    ["action", { action: async () => stall() }],
    ["onChange", { value: false, onChange: async () => stall() }],
  ])("a failing %s is reported, and the menu goes on", async (name, item) => {
    const { glass, keys, warnings } = await panel("WH1602B", {
      items: [{ label: "Go", ...item }, ...robotItems()],
    });
    await keys("select");
    await keys();
    expect(glass).toShow([">Go        error", " Speed         5"]);
    expect(warnings).toEqual([expect.stringContaining(`The ${name} of "Go" failed: stalled`)]);
    await keys("down");
    expect(glass.lines()).toEqual([expect.not.stringContaining("error"), ">Speed         5"]);
  });

  test("a failing reading or home screen is reported once", async () => {
    const { glass, keys, warnings } = await panel("WH1602B", {
      home: stall,
      items: [{ label: "Volts", read: stall }],
    });
    await sleep(1000);
    await keys("select");
    await sleep(1000);
    expect(glass).toShow([">Volts     error"]);
    expect(warnings).toEqual([expect.stringMatching(/^home\(\) failed/), expect.stringMatching(/"Volts"/)]);
  });

  test("an action may close the menu and draw", async () => {
    const { glass, keys, menu, lcd } = await panel("WH1602B", {
      items: [{ label: "Quit", action: () => (menu.close(), lcd.clear().print("Bye")) }],
    });
    await keys("select down");
    await sleep(600);
    expect(glass).toShow(["Bye"]);
  });
});

describe("refusals", () => {
  const loop = [];
  loop.push({ label: "Again", items: [{ label: "Deeper", items: loop }] });

  test.each([
    [{ label: "Speed", value: 12, min: 0, max: 9 }, /"Speed": value must be a number from 0 to 9, not 12/],
    [{ label: "Speed", value: 5, min: 9, max: 0 }, /"Speed": min is 9, which is above its max of 0/],
    [{ label: "Speed", value: 5, step: 0 }, /"Speed": step must be/],
    [{ label: "Speed", value: NaN }, /"Speed": value must be a finite number/],
    [{ label: "Speed", value: "5" }, /"Speed": value must be a number, true or false/],
    [{ label: "Speed", value: 5, onchange() {} }, /"Speed".*Did you mean "onChange"/],
    [Object.freeze({ label: "Speed", value: 5 }), /"Speed": it is frozen/],
    [{ label: "Mode", value: "fast", choices: ["eco"] }, /"Mode": value must be one of "eco", not "fast"/],
    [{ label: "Mode", value: "eco", choices: [] }, /"Mode": choices must list/],
    [{ label: "Mode", value: "a", choices: ["a", "a"] }, /"Mode": choices has "a" twice/],
    [{ label: "Speed", value: 10, max: 9 }, /"Speed": value must be at most 9, not 10/],
    [{ label: "Speed", value: -1, min: 0 }, /"Speed": value must be at least 0, not -1/],
    [{ label: "Light", read: null }, /such as \(\) => sensor.value, not null/],
    [{ label: "Go", action: undefined }, /"Go": action must be a function/],
    [{ label: "Go", action() {}, value: 1 }, /"Go": an action has no option "value"/],
    [{ label: "Go", min: 0 }, /"Go": it needs one of action, value, read and items/],
    [{ label: "More", items: [{ label: "Volts", read: 5 }] }, /"More" > "Volts": read must be a function/],
    [{ label: "More", items: [null] }, /Item 1 of "More" needs a label/],
    [{ label: "More", items: "Go" }, /"More" needs items/],
    [loop[0], /"Again" > "Deeper".* contains itself/],
  ])("wrong item %# names its label and changes nothing", async (item, message) => {
    const { lcd, glass, menu, keys } = await panel("WH1602B");
    expect(() => new Menu({ lcd, items: [item] })).toThrow(message);
    expect(() => menu.setItems([item])).toThrow(message);
    await keys("down");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
  });

  test("set() names what is wrong", async () => {
    const side = (label) => ({ label, items: [{ label: "Trim", value: 0, max: 5 }] });
    const { menu } = await panel("WH1602B", { items: [side("Left"), side("Right")] });
    expect(() => menu.set("Trim", 1)).toThrow('as in ["Left","Trim"]');
    expect(() => menu.set("Trin", 1)).toThrow('Did you mean "Trim"?');
    expect(() => menu.set(["Right", "Trim"], 6)).toThrow(/"Trim": value must be/);
    expect(menu.get(["Right", "Trim"])).toBe(0);
  });

  test("wrong options are named, and a display has one menu at a time", async () => {
    const { lcd } = await bench("WH1602B");
    const items = robotItems();
    expect(() => new Menu({ items })).toThrow(/needs lcd/);
    expect(() => new Menu({ lcd, items, home: "Hi" })).toThrow(/home must be a function/);
    expect(() => new Menu({ lcd, items, timeout: 0 })).toThrow(/timeout must be/);
    const first = new Menu({ lcd, items });
    expect(() => new Menu({ lcd, items })).toThrow(/has a menu already/);
    first.close();
    expect(new Menu({ lcd, items }).isOpen).toBe(true);
  });
});

test.each(["menu", "lcd"])("closing the %s leaves no timer", async (which) => {
  const items = [{ label: "A label that is too long", value: 1 }];
  const rig = await panel("WH1602B", { items, timeout: 60_000 }, {}, { refreshEvery: false });
  await rig.keys("select");
  await rig[which].close();
  await sleep(3000);
  expect([world.clock.pendingTimers, rig.warnings]).toEqual([0, []]);
  expect(rig.glass).toShow([">A label tha [1]"]);
});
