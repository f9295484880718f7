/** Each graphic controller, in each place where a simulated module is shown. */
import { runSketch } from "../../dist/testing";
import { pageOf } from "./browser";
import { cli, CLI, sketchFile, start, until } from "./processes";

const TWO_CHIPS = '{ rs: 2, cs1: 3, cs2: 4, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] }';
const FOUR_LINES = "[7, 8, 9, 10, 11, 12]";

const isWhite = (rgb) => Math.min(...rgb) > 190;
const isBlack = (rgb) => Math.max(...rgb) < 50;
const isYellow = ([red, green, blue]) => Math.min(red, green) > blue + 100;

/** As the command names it, its options, its size, and how a dot that is on and one that is off look. */
const MODULES = [
  ["WG12864A-YYH", `module: "WG12864A-YYH", pins: ${TWO_CHIPS}`, [128, 64], isBlack, isYellow],
  ["WG14432D-TFH", `module: "WG14432D-TFH", pins: ${FOUR_LINES}`, [144, 32], isBlack, isWhite],
  ["WEG010016A", `module: "WEG010016A", pins: ${FOUR_LINES}`, [100, 16], isYellow, isBlack],
  ["WEA012864D", 'module: "WEA012864D"', [128, 64], isWhite, isBlack],
  ["SSD1309", 'controller: "SSD1309"', [128, 64], isWhite, isBlack],
  ["SH1106", 'controller: "SH1106"', [128, 64], isWhite, isBlack],
];

afterEach(() => jest.useRealTimers());

describe.each(MODULES)("the %s", (named, options, [width, height], isOn, isOff) => {
  const sketch = () =>
    sketchFile(`const { GraphicLCD, connect } = require("johnny-five-winstar");
      connect().then(() => {
        const lcd = new GraphicLCD({ ${options} });
        lcd.printLine(lcd.rows - 1, "Hi").drawPixel(lcd.width - 1, 0);
      });`);

  test("is read by toShow in runSketch", async () => {
    jest.useFakeTimers();
    const running = await runSketch(sketch());
    const blanks = Array(height / 8 - 2).fill("");
    expect(running.glass.dots()[0]).toBe("#".padStart(width, "."));
    expect(running).toShow(["", ...blanks, "Hi"]);
    expect(running).not.toShow(["Hi"]);
    expect(running.faults).toEqual([]);
    await running.close();
  });

  test("is printed by simulate, and painted on the live page in its own colours", async () => {
    const command = start(process.execPath, [CLI, "simulate", sketch(), "--web-port", "0"]);
    const { page, errors } = await pageOf(command);
    await command.says(new RegExp(`^─{${width / 2}}\\n⠀{${width / 2 - 1}}⠈\\n`, "m"));
    const colourAt = (x) =>
      page.locator("canvas").evaluate(
        (canvas, [left, across]) => {
          const scale = canvas.width / (across + 10);
          return [
            ...canvas
              .getContext("2d")
              .getImageData((left + 5.4) * scale, 5.4 * scale, 1, 1)
              .data.slice(0, 3),
          ];
        },
        [x, width],
      );
    await until(async () => isOn(await colourAt(width - 1)) && isOff(await colourAt(width - 2)));
    expect(await page.locator("canvas").getAttribute("aria-label")).toContain(`${width} by ${height}`);
    expect(errors).toEqual([]);
    await page.screenshot({ path: `build/screenshots/${named}.png` });
  });

  test("is toured by demo, and typed at in repl", async () => {
    const [demo, repl] = await Promise.all([
      cli(`demo ${named} --firmware winstar`),
      cli(`repl ${named} --simulate --firmware winstar`, 'lcd.print("Hi")\nglass.lines()[0].trim()'),
    ]);
    expect([demo.code, demo.stderr, repl.code, repl.stderr]).toEqual([0, "", 0, ""]);
    expect(demo.stdout.match(/^[⠀-⣿]+$/gm)).toHaveLength((3 * height) / 4);
    expect(repl.stdout).toMatch(/^'Hi'$/m);
  });
});

test.each([
  [
    "WG12864A --fault controller=ST7920",
    "2\n2\n2\n1",
    /And now, as an ST7920\?.*has an ST7920, not a KS0108/,
  ],
  ["SSD1306 --fault controller=SH1106", "4\n1", /Give controller: "SH1106"/],
])("doctor %s", async (line, answers, mend) => {
  const { code, stdout } = await cli(`doctor ${line} --firmware winstar`, answers);
  expect([code, stdout.replace(/\s+/g, " ")]).toEqual([1, expect.stringMatching(mend)]);
  // The first picture is blank, and the second has the frame.
  expect(stdout.match(/^⡏⠉+⢹$/gm)).toHaveLength(1);
});
