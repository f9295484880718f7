/** What lies around the items: home screens, pages, alerts, sleep and events. */
import { LCD, Menu } from "../../lib/api";
import { bench, boardWith, FOUR_BIT, sleep, world } from "../support/bench";
import { panel, robotItems } from "./panel";

const FIRST_ROWS = [">Speed         5", " Lights      off"];

describe("several home screens", () => {
  const screens = (options) => (rig) => ({
    home: [
      () => rig.lcd.printLine(0, "One").printLine(1, "of three"),
      () => rig.lcd.print("Two"),
      () => rig.lcd.marquee(0, "Three, and a long text"),
    ],
    ...options,
  });

  test("down and up turn them, select opens the menu, and back leads to the same one", async () => {
    const { glass, keys } = await panel("WH1602B", screens());
    await keys("up down down");
    await sleep(1500);
    expect(glass).toShow(["Two"]);
    await keys("select");
    expect(glass).toShow(FIRST_ROWS);
    await keys("back back");
    expect(glass).toShow(["Two"]);
  });

  test("rotate turns them by themselves, but not under the menu, and a key starts its time again", async () => {
    const { glass, keys } = await panel("WH1602B", screens({ rotate: 2000 }));
    await sleep(2100);
    expect(glass).toShow(["Two"]);
    await sleep(1000);
    await keys("up");
    await sleep(1700);
    expect(glass).toShow(["One", "of three"]);
    await keys("select");
    await sleep(2500);
    await keys("back");
    expect(glass).toShow(["One", "of three"]);
  });
});

describe("the display's own picture", () => {
  test("keeps a plot through a visit to the menu, and its readings do not push the menu aside", async () => {
    const items = [{ label: "Water", action: () => sleep(1000) }];
    const { lcd, glass, keys } = await panel("WG16032A", ({ lcd }) => ({
      items,
      home: () => lcd.print("Soil"),
    }));
    const plot = lcd.createPlot(60, 0, 100, 32, { min: 0, max: 9 }).add(1).add(8).add(3);
    await keys();
    const home = glass.dots();
    await keys("select select");
    plot.clear().add(1).add(8).add(3);
    await keys();
    expect(glass.lines()[0]).toMatch(/^>Water/);
    await sleep(1100);
    await keys("back");
    expect([glass.dots(), home.some((row) => row.slice(150).includes("#"))]).toEqual([home, true]);
  });

  test("on the drop-in, a home that prints starts at the top left each time", async () => {
    const { board, breadboard } = await boardWith();
    const lcd = new LCD({ board, pins: FOUR_BIT });
    new Menu({ lcd, items: robotItems(), home: () => lcd.print("Hello") });
    await sleep(1200);
    expect(breadboard.modules[0]).toShow(["Hello"]);
  });

  test("shows an async action's drawing until a key, and starts blank for the next", async () => {
    const { glass, keys } = await panel("WH1602B", ({ lcd }) => ({
      items: [{ label: "Go", action: () => lcd.print("Driving") && sleep(1000) }],
    }));
    for (let run = 0; run < 2; run++) {
      await keys("select");
      expect(glass).toShow(["Driving"]);
      await keys("down");
      expect(glass).toShow([">Go          ..."]);
      await sleep(1000);
    }
  });

  test("after close() it is the menu's last picture, and the sketch draws over that", async () => {
    const { lcd, glass, menu } = await panel("WH1602B");
    menu.close();
    await lcd.printLine(1, "Bye").flush();
    expect(glass).toShow([FIRST_ROWS[0], "Bye"]);
  });

  test.each(["menu", "lcd"])("has the last words that are drawn just before the %s closes", async (which) => {
    const rig = await panel("WH1602B");
    rig.lcd.clear().print("Bye");
    rig[which].close();
    await sleep(500);
    expect(rig.glass).toShow(["Bye"]);
  });
});

describe("open() and shut()", () => {
  test("shut() uncovers what is below until the next key, with no home", async () => {
    const { lcd, glass, keys, menu } = await panel("WH1602B", { timeout: 500 });
    lcd.print("Own");
    const page = lcd.createPage().print("Page").show();
    await keys("down");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
    await keys("shut");
    await sleep(1000);
    expect([glass.lines()[0].trim(), menu.isOpen, menu.current]).toEqual(["Page", false, undefined]);
    page.hide();
    await keys();
    expect(glass).toShow(["Own"]);
    await keys("back");
    expect(glass).toShow(FIRST_ROWS);
  });

  test("an action can draw and shut the menu", async () => {
    const { glass, keys, menu } = await panel("WH1602B", ({ lcd }) => ({
      items: [{ label: "Go", action: () => lcd.print("Off we go") && menu.shut() }],
    }));
    await keys("select");
    await sleep(600);
    expect(glass).toShow(["Off we go"]);
  });

  test("open() goes to an item in any list, and back leads out through the lists", async () => {
    const { glass, keys, menu } = await panel("WH1602B", { home() {} });
    expect(menu.open("Trim").current).toMatchObject({ label: "Trim", value: 0 });
    await keys("open");
    expect(glass).toShow([" Go", ">Trim        0.0"]);
    await keys("back");
    expect(glass).toShow([" Battery   7.4 V", ">More          →"]);
  });

  test("an item that is unknown or hidden is refused, and the menu stays shut", async () => {
    const items = [{ label: "Speed", value: 5, visible: () => false }];
    const { menu } = await panel("WH1602B", { items, home() {} });
    expect(() => menu.open("Sped")).toThrow('The menu has no item "Sped". Did you mean "Speed"?');
    expect(() => menu.open("Speed")).toThrow(/"Speed", which is not visible now/);
    expect(menu.isOpen).toBe(false);
  });
});

test("events tell of opening, of shutting, and only of values that differ", async () => {
  const { keys, menu, heard, warnings } = await panel("WH1602B", { home() {}, timeout: 1000 });
  const events = [];
  for (const name of ["open", "shut", "change"])
    menu.on(name, (...args) => events.push([name, ...args.slice(0, 2)].join(" ")));
  menu.on("change", () => JSON.parse(""));
  await keys("select open select select select up select down select back shut open");
  menu.set("Speed", 1);
  await sleep(1100);
  expect(events).toEqual(["open", "change Speed 6", "change Lights true", "shut", "open", "shut"]);
  expect(heard).toEqual([5, 6, true]);
  expect(warnings).toEqual([expect.stringMatching(/^A listener for "change" failed/)]);
});

test("while an alert shows, a key only ends it, and an edit under it goes on", async () => {
  const { lcd, glass, keys } = await panel("WH1602B");
  await keys("select up");
  lcd.alert("Battery low");
  await sleep(600);
  expect(glass).toShow(["  Battery low"]);
  await keys("select up");
  expect(glass).toShow([">Speed       [7]", " Lights      off"]);
});

describe("sleep", () => {
  const sleepy = () => panel("WH1602B", { sleep: 3000 }, {}, { backlight: 3, refreshEvery: false });

  test("turns the light off, and the next key only brings it back, at the sketch's level", async () => {
    const { lcd, glass, keys } = await sleepy();
    await sleep(2000);
    await keys("down");
    await sleep(2800);
    expect(glass.backlight).toBe(1);
    await sleep(300);
    await lcd.backlight(51).flush();
    expect(glass.backlight).toBe(0);
    await keys("up");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
    expect(glass.backlight).toBeCloseTo(0.2);
  });

  test("an alert wakes it, and keeps it awake for as long as it shows", async () => {
    const { lcd, glass } = await sleepy();
    await sleep(3100);
    lcd.alert("Battery low", { duration: 5000 });
    await sleep(7900);
    expect(glass.backlight).toBe(1);
    await sleep(200);
    expect(glass.backlight).toBe(0);
  });

  test.each(["WEH001602A", "WEA012864D"])("darkens the glass of a %s", async (module) => {
    const { glass, keys } = await panel(module, { sleep: 3000, items: robotItems().slice(0, 2) });
    const awake = glass.dots();
    await sleep(3200);
    expect([awake, glass.dots()].map((dots) => dots.join("").includes("#"))).toEqual([true, false]);
    await keys("down");
    expect(glass.dots()).toEqual(awake);
  });

  test("close() leaves the light on, and no timer", async () => {
    const { glass, menu } = await sleepy();
    await sleep(3100);
    menu.close();
    await sleep(3000);
    expect([glass.backlight, world.clock.pendingTimers]).toEqual([1, 0]);
  });

  test("with no light to switch it warns, and takes no key", async () => {
    const { glass, keys, warnings } = await panel("WH1602B", { sleep: 100 });
    await sleep(200);
    await keys("down");
    expect(glass).toShow([" Speed         5", ">Lights      off"]);
    expect(warnings).toEqual([expect.stringMatching(/^sleep does nothing here.*add backlight: 10/)]);
  });
});

test("wrong options are named, and leave the picture alone", async () => {
  const { lcd, glass } = await bench("WH1602B");
  lcd.print("Mine");
  for (const [options, message] of [
    [{ home: [] }, /home must be a function.*or a list of them, not \[\]/],
    [{ rotate: 5000 }, /rotate turns home screens, so it needs a list/],
    [{ sleep: -1 }, /sleep must be a number from 1/],
    [{ save: true }, /save must be the name of a file/],
    [{ highlight: "bold" }, /highlight must be one of "marker", "invert"/],
  ])
    expect(() => new Menu({ lcd, items: [], home() {}, ...options })).toThrow(message);
  await lcd.flush();
  expect(glass).toShow(["Mine"]);
});
