import { noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, wantedDots, watchPins } from "../support/bench";
import { EACH_CONTROLLER, EVERY_KIND } from "../support/graphics";

// The model of WinstarFirmata sends a frame in far fewer events than stock Firmata does.
const QUICK = { firmware: "model" };

const flipped = (rows) => rows.map((row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#")));
const turned = (rows) => rows.map((row) => [...row].reverse().join("")).reverse();

describe.each(EVERY_KIND)("$name", ({ module, options }) => {
  test("shows a picture on stock Firmata, and then a few changed dots", async () => {
    const { lcd, glass, warnings } = await bench(module, options);
    await lcd.drawImage(0, 0, noise(1, lcd)).flush();
    expect(glass.dots()).toEqual(wantedDots(lcd));
    for (const x of [0, 2, 5, 14, 33, 63, 64, lcd.width - 1])
      lcd.drawPixel(x, 9, "invert").drawPixel(x, lcd.height - 1, "invert");
    await lcd.flush();
    expect([glass.dots(), warnings]).toEqual([wantedDots(lcd), []]);
  });

  test("starts from any state, and refresh() mends any", async () => {
    const rig = await boardWith(QUICK);
    for (let seed = 0; seed < Number(process.env.RUNS ?? 2); seed++) {
      const { lcd, glass } = displayOn(rig, module, options);
      glass.scramble(seed);
      await lcd
        .print(`start ${seed}`)
        .drawRect(0, 9, lcd.width, lcd.height - 9)
        .flush();
      expect(glass.dots()).toEqual(wantedDots(lcd));
      glass.scramble(seed + 1000);
      await lcd.refresh().close();
      expect(glass.dots()).toEqual(wantedDots(lcd));
    }
  });
});

describe.each(EACH_CONTROLLER)("$name", ({ module, options }) => {
  test("scrolls, inverts, turns and goes off", async () => {
    const { lcd, glass } = await bench(module, options, QUICK);
    await lcd.drawImage(0, 0, noise(2, lcd)).flush();
    await lcd.scroll(11).flush();
    expect(glass.dots()).toEqual(wantedDots(lcd));
    await lcd.invert().rotate().scroll(-3).flush();
    expect(glass.dots()).toEqual(flipped(turned(wantedDots(lcd))));
    await lcd.off().flush();
    expect(glass).toShowDots([]);
    await lcd.refresh().flush();
    expect(glass).toShowDots([]);
    await lcd.on().flush();
    expect(glass.dots()).toEqual(flipped(turned(wantedDots(lcd))));
  });

  test("has widgets, an animation, pages and alerts", async () => {
    const { lcd, glass, warnings } = await bench(module, options, QUICK);
    lcd.printLine(0, "Привет 21°C").bar(lcd.rows - 1, 0, lcd.cols, 50);
    await lcd.play(lcd.width - 2, 0, [["#."], [".#"]], { loop: false, interval: 20 }).finished;
    const page = lcd.createPage().printLine(1, "Page").show();
    await lcd.flush();
    expect(glass).toShow(["", "Page"]);
    const alert = lcd.alert("Low", { duration: Infinity });
    await lcd.flush();
    expect(glass.lines().join("").trim()).toBe("Low");
    alert.close();
    page.hide();
    await lcd.flush();
    expect([glass.dots(), glass.dots()[0].slice(-2), warnings]).toEqual([wantedDots(lcd), ".#", []]);
  });

  test("never shows its noise at power-on, and does not flicker in a refresh", async () => {
    const { lcd, glass, breadboard } = await bench(module, options, QUICK);
    const seen = new Set();
    let looks = 0;
    const look = () => (looks++ < 200 || looks % 200 === 0) && seen.add(glass.dots().join());
    watchPins(glass, look);
    for (const chip of breadboard.i2cChips.values()) {
      const write = chip.write.bind(chip);
      chip.write = (...args) => (write(...args), look());
    }
    const blank = Array(lcd.height).fill(".".repeat(lcd.width)).join();
    await lcd.print("steady").flush();
    looks = 0;
    expect([...seen].filter((picture) => picture !== wantedDots(lcd).join())).toEqual([blank]);
    seen.clear();
    await lcd.refresh().flush();
    expect([...seen]).toEqual([wantedDots(lcd).join()]);
  });
});

test.each([
  ["blinking", [0x23, 0x30]],
  ["zoomed in", [0xd6, 0x01]],
  ["waiting for how to fade", [0x23]],
])("an SSD1306 that another driver left %s starts right", async (_, bytes) => {
  const { lcd, glass } = await bench("WEA012864D", {}, QUICK);
  for (const byte of bytes) glass.writeByte(0, byte, performance.now() + 1);
  await lcd.print("steady").flush();
  expect(glass).toShow(["steady"]);
});

test("an ST7920 on a stock network board gets its time from padding, and not from round trips", async () => {
  const { lcd, glass, warnings } = await bench("WG16032D3", {}, { board: "network", latency: 20 });
  const start = performance.now();
  await lcd.drawImage(0, 0, noise(1, lcd)).flush();
  expect([glass.dots(), warnings]).toEqual([wantedDots(lcd), []]);
  expect(performance.now() - start).toBeLessThan(2000);
});
