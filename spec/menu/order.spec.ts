import { Menu } from "../../lib/api";
import { bench, FOUR_BIT, sleep, watchPins } from "../support/bench";
import { panel, robotItems } from "./panel";

/** Each different text that the glass shows on its way. */
function animation(glass) {
  const frames = [];
  watchPins(glass, () => {
    const frame = glass.lines().map((line) => line.trimEnd());
    if (String(frame) !== String(frames.at(-1))) frames.push(frame);
  });
  return frames;
}

test("when the list scrolls, the chosen row is whole before another changes", async () => {
  const { glass, keys } = await panel("WH1602B");
  await keys("down");
  const frames = animation(glass);
  await keys("down");
  expect(frames).toContainEqual([" Speed         5", ">Mode        eco"]);
  expect(glass).toShow([" Lights      off", ">Mode        eco"]);
});

test("on a 40x4, each controller paints its own rows", async () => {
  const { lcd, glass } = await bench("WH4004A", { pins: { ...FOUR_BIT, en2: 13 } });
  const menu = new Menu({ lcd, items: robotItems() });
  for (let row = 0; row < 4; row++) {
    await lcd.flush();
    expect(
      glass
        .lines()
        .map((line) => line[0])
        .join(""),
    ).toBe(">".padStart(row + 1).padEnd(4));
    menu.down();
  }
  await lcd.flush();
  expect(glass.lines().map((line) => line.slice(0, 8).trim())).toEqual([
    "Lights",
    "Mode",
    "Battery",
    ">More",
  ]);
});

describe("on the 160x32", () => {
  const topLeft = (rows, width) => rows.map((row) => row.slice(0, width));

  test.each([
    ["as it starts", () => undefined],
    ["after a scroll", (lcd) => lcd.scroll(8)],
  ])("the markers come first, even in the middle of the last key's picture, %s", async (_, prepare) => {
    const { lcd, glass, menu, keys } = await panel("WG16032A", { highlight: "invert" });
    prepare(lcd);
    await keys("down down");
    const wanted = glass.dots();
    await keys("up up");
    menu.down();
    await sleep(120);
    menu.down();
    await sleep(40);
    expect(topLeft(glass.dots(), 6)).toEqual(topLeft(wanted, 6));
    expect(glass.dots()).not.toEqual(wanted);
    await keys();
    expect(glass.dots()).toEqual(wanted);
  });

  test("keys that never stop do not keep a flush() waiting", async () => {
    const { lcd, menu } = await panel("WG16032A", { wrap: true, highlight: "invert" });
    const turning = setInterval(() => menu.down(), 20);
    await expect(lcd.flush()).resolves.toBeUndefined();
    clearInterval(turning);
  });
});

test.each(["WH2004A", "WG16032A"])(
  "a key during a refresh of a %s leaves the right picture",
  async (module) => {
    const { lcd, glass, menu, keys } = await panel(module);
    await keys("down down");
    const right = glass.dots();
    for (const ms of [20, 60, 100]) {
      glass.scramble(ms);
      lcd.refresh();
      await sleep(ms);
      menu.up().down();
      await keys();
      expect(glass.dots()).toEqual(right);
    }
  },
);
