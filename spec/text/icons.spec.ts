import { LCD } from "johnny-five";
import { ROBOT_ICONS } from "../../lib/surface/text/robot-icons";
import { bench } from "../support/bench";

describe.each(["WH1602", "WG16032A"])("on a %s", (module) => {
  test.each([
    ["battery2", ".###. ##.## #...# #...# #...# ##### ##### #####"],
    ["wifi", "..... ..... ###.. ...#. ##..# ..#.# #.#.#"],
    ["thermometer", "..#.. .#.#. .#.#. .#.#. .###. ##### ##### .###."],
    ["lock", ".###. #...# #...# ##### ##.## ##.## #####"],
  ])(":%s:", async (name, picture) => {
    const { lcd, glass } = await bench(module);
    await lcd.useChar(name).print(`:${name}:`).flush();
    expect(glass).toShowDots(picture);
  });
});

test("each level of the battery has more ink than the last", () => {
  const ink = (level) =>
    ROBOT_ICONS[`battery${level}`]
      .map((row) => row.toString(2))
      .join()
      .split("1").length;
  expect([1, 2, 3, 4, 5].filter((level) => ink(level) <= ink(level - 1))).toEqual([]);
});

test("no icon of ours takes the name of one of Johnny-Five's", () => {
  expect(Object.keys(ROBOT_ICONS).filter((name) => name in LCD["Characters"].DEFAULT)).toEqual([]);
});

test("beside a large font, an icon grows with the letters", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.useChar("stop").drawText(0, 0, ":stop:", { font: "large" }).flush();
  expect(glass).toShowDots(Array(10).fill("##########"), { y: 4 });
});
