import { inspect } from "node:util";
import { noise } from "../../scripts/bench/trial";
import { bench, GRAPHIC, wantedDots, watchPins } from "../support/bench";

const BLANK = ".".repeat(160);

test("the noise in memory at power-on is never seen", async () => {
  const { lcd, glass } = await bench("WG16032A");
  let [seen, changes] = [false, 0];
  watchPins(glass, () => (seen ||= changes++ % 20 === 0 && glass.dots().some((row) => row !== BLANK)));
  await lcd.flush();
  expect([seen, changes > 1000]).toEqual([false, true]);
});

test.each([
  [0, "00"],
  [60, "00"],
  [61, "01"],
  [140, "01"],
  [141, "10"],
  [159, "10"],
])("a dot at x %s touches only the chip at CS1 and CS2 %s", async (x, selects) => {
  const { lcd, glass, cost } = await bench("WG16032A");
  await lcd.flush();
  const touched = new Set();
  watchPins(
    glass,
    () => glass.socket.level("E") && touched.add(`${glass.socket.level("CS1")}${glass.socket.level("CS2")}`),
  );
  expect(await cost(() => lcd.drawPixel(x, 9))).toBeLessThan(32);
  expect(glass).toShowDots(["#"], { x, y: 9 });
  expect([...touched]).toEqual([selects]);
});

test("a layout of the user's own is followed", async () => {
  const layout = [
    { cs1: 1, cs2: 1, x: 100, width: 60, column: 20 },
    { cs1: 0, cs2: 0, x: 0, width: 50 },
    { cs1: 1, cs2: 0, x: 50, width: 50, column: 3 },
  ];
  const { lcd, glass } = await bench("WG16032A", { layout });
  await lcd.drawImage(0, 0, noise(1)).flush();
  expect(glass).toShowDots(wantedDots(lcd));
});

test("off, invert and rotation change the glass and not the drawing", async () => {
  const { lcd, glass } = await bench("WG16032A", { rotation: 180 });
  await lcd.drawBitmap(0, 0, ["##", "#."]).flush();
  expect(glass).toShowDots([".#", "##"], { x: 158, y: 30 });
  await lcd.off().flush();
  expect(glass).toShowDots([]);
  await lcd.on().rotate(0).invert().flush();
  expect(glass.dots().slice(0, 2)).toEqual(["..".padEnd(160, "#"), ".".padEnd(160, "#")]);
  expect([lcd.getPixel(0, 0), lcd.getPixel(5, 5), lcd.getPixel(-1, 0)]).toEqual([true, false, false]);
});

test.each([8, -8, 3, -13, 31, 32, -1e9])(
  "scroll(%s) moves the picture, and blank rows come in",
  async (rows) => {
    for (const rotation of [0, 180]) {
      const { lcd, glass } = await bench("WG16032A", { rotation });
      const before = wantedDots(lcd.drawImage(0, 0, noise(2)));
      await lcd.flush();
      await lcd.scroll(rows).flush();
      const after = before.map((_, y) => before[y + rows] ?? BLANK);
      expect(glass).toShowDots(rotation ? after.map((row) => [...row].reverse().join("")).reverse() : after);
    }
  },
);

test.each([0, 180])(
  "scroll(8) on a full screen costs at most 1,250 bytes, turned by %s",
  async (rotation) => {
    const { lcd, cost } = await bench("WG16032A", { rotation });
    lcd.drawImage(0, 0, noise(2));
    expect(await cost(() => lcd.scroll(8))).toBeLessThanOrEqual(1250);
  },
);

test("RST is pulsed and left high, and the backlight switches", async () => {
  const { lcd, glass } = await bench("WG16032A", { pins: { ...GRAPHIC, rst: "A2" }, backlight: 6 });
  const levels = [];
  watchPins(
    glass,
    () => levels.at(-1) !== glass.socket.level("RST") && levels.push(glass.socket.level("RST")),
  );
  await lcd.print("up").backlight(51).flush();
  expect(levels.slice(-3)).toEqual([1, 0, 1]);
  expect(glass).toShow(["up"]);
  expect(glass.backlight).toBeCloseTo(0.2);
});

describe("the clock", () => {
  const slow = { ...GRAPHIC, cs1: 5, cl: 3 };

  test.each([
    ["976 Hz", {}, 0],
    ["490 Hz", { pins: slow }, 1],
    ["a patched firmware", { pins: slow, clockHz: 1953 }, 0],
    ["a 555", { pins: { ...GRAPHIC, cl: undefined } }, 0],
  ])("from %s shows the picture, and keeps running after close()", async (_, options, count) => {
    const { lcd, glass, warnings } = await bench("WG16032A", options);
    await lcd.print("tick").close();
    expect(glass).toShow(["tick"]);
    expect(warnings).toEqual(
      Array(count).fill(expect.stringMatching(/Pin 3 gives CL only 490 Hz.*pin 5 or 6/)),
    );
  });
});

test("the REPL's echo is the picture, in 80 columns", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.fillRect(0, 0, 2, 4).drawPixel(159, 31).flush();
  const lines = inspect(lcd).split("\n");
  expect(lines.map((line) => line.length)).toEqual(Array(10).fill(80));
  expect([lines[1][0], lines[8][79]]).toEqual(["⣿", "⢀"]);
  expect(inspect(lcd)).toBe(glass.toString());
});
