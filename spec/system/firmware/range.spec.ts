import five from "johnny-five";
import { CharLCD } from "../../../lib/api";
import { charTour } from "../../../lib/cli/demo/tours";
import { configure } from "../../../lib/displays/char/config";
import { twinsOf } from "../../../lib/surface/text/twins";
import { drain } from "../../../scripts/bench/trial";
import { boardWith, displayOn, FOUR_BIT, sleep } from "../../support/bench";
import { everyCell, fitBackpack, RANGE, TWO_E } from "../../support/range";

const REAL = { firmware: true };

/** Text is read back from dots, where look-alikes are one shape. */
const shapesOf = (text) =>
  [...text.replaceAll("･", "·").replaceAll("ﾟ", "°")].map((char) => twinsOf(char)[0]).join("");

async function open({ module, options, actual }) {
  const rig = await boardWith(REAL);
  if (actual) fitBackpack(rig, actual);
  return { ...rig, ...displayOn(rig, module, options) };
}

describe.each(RANGE)("$name", (kind) => {
  test("shows every slide of the demo", async () => {
    const { lcd, glass } = await open(kind);
    for (const slide of charTour(lcd)) {
      for (const frame of [0, 1, slide.frames - 1]) {
        slide.draw(frame);
        await lcd.stopMarquee().flush();
        expect(shapesOf(glass.toString())).toBe(shapesOf(lcd.toString()));
      }
      expect(glass.lines().join("").trim()).not.toBe("");
    }
  });

  test("is right beside a busy sensor, and after a reset with a loss of power", async () => {
    const { board, lcd, glass, reset, breadboard } = await open(kind);
    board.i2cConfig({}).i2cRead(0x68, 0x3b, 14, () => undefined);
    if (kind.coloured) lcd.bgColor("yellow");
    for (const seed of [1, 2]) {
      const flushed = lcd.clear().print(everyCell(lcd, seed).join("")).flush();
      if (seed === 2) {
        await sleep(9);
        reset();
        breadboard.powerCycle(performance.now());
        await sleep(3000);
      }
      await flushed;
      await lcd.flush();
      expect(glass).toShow(everyCell(lcd, seed));
      expect(glass.bgColor).toEqual([255, 255, kind.coloured ? 0 : 255]);
    }
  });
});

describe("Johnny-Five's own drivers, on the models", () => {
  const wired = async (options) => {
    const rig = await boardWith(REAL);
    return { ...rig, glass: rig.breadboard.wire(configure(rig.board.io, options).config) };
  };

  /** Its waits spin on the real clock, and none of its messages has left by then. */
  const fiveLcd = (options) => {
    let seconds = 0;
    const spin = jest.spyOn(process, "hrtime").mockImplementation(() => [seconds++, 0]);
    const lcd = new five.LCD(options);
    spin.mockRestore();
    return lcd;
  };
  afterEach(() => jest.restoreAllMocks());

  test("five.LCD shows text and a colour on the Grove", async () => {
    const rig = await wired({ controller: "JHD1313M1" });
    const lcd = fiveLcd({ board: rig.board, controller: "JHD1313M1" });
    await drain(rig);
    // It sends Home straight after Clear, with no wait.
    rig.breadboard.faults.clear();
    lcd.useChar("heart").bgColor(10, 20, 30).cursor(1, 2).print("five :heart:");
    await drain(rig);
    expect([rig.glass.lines()[1].trimEnd(), rig.glass.bgColor]).toEqual(["  five ♥", [10, 20, 30]]);
    lcd.bgOff();
    await drain(rig);
    expect(rig.glass.backlight).toBe(0);
  });

  test("two five.LCDs, one on each E, show the halves of the 40x4", async () => {
    const rig = await wired({ module: "WH4004A", pins: TWO_E });
    for (const en of [TWO_E.en, TWO_E.en2]) {
      const lcd = fiveLcd({ board: rig.board, pins: [FOUR_BIT.rs, en, ...FOUR_BIT.data], cols: 40 });
      await drain(rig);
      lcd.cursor(1, 0).print(`E on ${en}`);
      await drain(rig);
    }
    expect(rig.glass).toShow(["", "E on 8", "", "E on 13"]);
  });

  test.each([
    ["MCP23008", [1, 2, 3, 4, 5, 6], 7, [255, 255, 255]],
    ["MCP23017", [15, 13, 12, 11, 10, 9], 7, [255, 0, 255]],
  ])("five.Expander works the %s's pins", async (controller, pins, raised, light) => {
    const rig = await wired({ controller });
    const expander = new five.Expander({ board: rig.board, controller });
    await drain(rig);
    // It starts with every latch high, and lowers them one at a time.
    rig.breadboard.faults.clear();
    expander.digitalWrite(raised, 1);
    await new CharLCD({ board: new five.Board.Virtual(expander), pins }).print("five's pins").flush();
    expect(rig.glass).toShow(["five's pins"]);
    expect(rig.glass.bgColor).toEqual(light);
  });

  test("five.Expander reads a key of the shield", async () => {
    const rig = await wired({ controller: "MCP23017" });
    const expander = new five.Expander({ board: rig.board, controller: "MCP23017" });
    await drain(rig);
    // It starts with every latch high, and lowers them one at a time.
    rig.breadboard.faults.clear();
    const levels = new Set();
    expander.pinMode(3, 0);
    expander.pullUp(3, 1);
    expander.digitalRead(3, (level) => levels.add(level));
    await sleep(60);
    rig.breadboard.i2cChips.get(0x20).pins.hold(3, 0);
    await sleep(60);
    expect([...levels]).toEqual([1, 0]);
  });
});
