import five from "johnny-five";
import { Strip } from "node-pixel";
import { RotaryEncoder } from "../../../lib/api";
import { besideStrip } from "../../../scripts/bench/neighbours";
import { fullScreen, noise } from "../../../scripts/bench/trial";
import { exampleFiles, nodePixelFiles, withWinstar } from "../../../scripts/rig/binaries";
import { compile } from "../../../scripts/rig/compile";
import { bench, boardWith, displayOn, sleep, wantedDots } from "../../support/bench";
import { historyOf } from "../../support/boards";
import { clockHz, WINSTAR } from "../../support/winstar";

/** The sketch with each pattern replaced in its main file, which must have them all. */
function changed(files, ...changes) {
  const main = Object.keys(files).find((name) => name.endsWith(".ino"));
  const text = changes.reduce((before, [pattern, replacement]) => {
    expect(before).toMatch(pattern);
    return before.replace(pattern, replacement);
  }, files[main]);
  return { ...files, [main]: text };
}

/** No registry has PingFirmata. This is StandardFirmata with each way in which that differs for a display. */
const likePing = () =>
  changed(
    exampleFiles("StandardFirmata"),
    [/^int analogInputsToReport/m, "byte pinConfig[TOTAL_PINS];\n$&"],
    [/Firmata\.getPinMode\((\w+)\)/g, "pinConfig[$1]"],
    [/Firmata\.setPinMode\((\w+), (\w+)\)/g, "pinConfig[$1] = $2"],
    [/int slaveRegister;/, "byte slaveRegister;"],
    [/Too few bytes/, "Too many bytes"],
    [/if \(value\) outputPort.*/, ""],
    [/Firmata\.write\(\(byte\)PIN_MODE_PULLUP\);\s*Firmata\.write\(1\);/, ""],
  );

/** The same for ConfigurableFirmata, with the way that it reads on its largest boards. */
const likeConfigurable = () =>
  changed(
    exampleFiles("StandardFirmata"),
    [/#include <Firmata.h>/, "$&\n#undef IS_PIN_PWM"],
    [/IS_PIN_PWM\(pin\)/g, "digitalPinHasPWM(pin)"],
    [/\b(setPinModeCallback|enableI2CPins|isI2CEnabled)\b/g, "$1OfAFeature"],
    [/case SERIAL_MESSAGE:/, 'case 0x0B: Firmata.sendString("Unhandled sysex command"); break;\n$&'],
    [
      /while \(Firmata.available\(\)\)\s*Firmata.processInput\(\);/,
      `while (Firmata.available()) {
        char bytes[16];
        const int count = input->readBytes(bytes, sizeof bytes);
        for (int i = 0; i < count; i++) Firmata.parse(bytes[i]);
        if (!Firmata.isParsingMessage()) break;
      }`,
    ],
    [/^void setup\(\)\s*{/m, "Stream *input;\n$& input = &winstar::over(Serial);"],
  );

describe.each([
  [
    "StandardFirmataPlus, as a stream",
    () =>
      withWinstar(
        exampleFiles("StandardFirmataPlus"),
        "Serial.begin(57600); Firmata.begin(winstar::over(Serial));",
      ),
  ],
  ["node-pixel's sketch", () => withWinstar(nodePixelFiles())],
  ["a sketch like PingFirmata", () => withWinstar(likePing())],
  ["a sketch like ConfigurableFirmata", () => withWinstar(likeConfigurable())],
])("added to %s", (_, files) => {
  const link = () => ({ ...WINSTAR, hex: compile(files()).hex });

  test("it compiles with no warning of its own, and leaves the Uno room", () => {
    const { log, freeRam } = compile(files());
    expect(log).not.toMatch(/Winstar\w*\.h:.*warning/);
    expect(freeRam).toBeGreaterThanOrEqual(400);
  });

  test("it paints on pins and on a backpack, and the sketch complains of nothing", async () => {
    const rig = await boardWith(link());
    const complaints = [];
    rig.board.on("string", (text) => complaints.push(text));
    for (const options of [{}, { controller: "PCF8574" }]) {
      const { lcd, glass } = displayOn(rig, "WH2004A", options);
      await lcd.flush();
      const before = rig.cable.bytesSent;
      await lcd.print(fullScreen(0).join("")).flush();
      expect(glass).toShow(fullScreen(0));
      expect(rig.cable.bytesSent - before).toBeLessThan(200);
    }
    expect([complaints, rig.warnings]).toEqual([[], []]);
  });

  test("CL runs beside a neighbour on its port, until its pin is given away", async () => {
    const rig = await bench("WG16032A", {}, link());
    await rig.lcd.drawImage(0, 0, noise(1)).flush();
    expect(rig.glass).toShowDots(wantedDots(rig.lcd));
    new five.Led({ board: rig.board, pin: 6 });
    const writing = setInterval(() => rig.board.io.writeDigitalPort(0), 2);
    expect(Math.abs((await clockHz(rig)) - 1961)).toBeLessThan(5);
    clearInterval(writing);
    await rig.lcd.close();
    rig.board.pinMode(5, 1);
    await sleep(10);
    expect(await clockHz(rig)).toBe(0);
  });
});

test("node-pixel's own commands still reach its strip", async () => {
  const { hex } = compile(withWinstar(nodePixelFiles()));
  const { board, breadboard, lcd, glass } = await bench("WH2004A", {}, { ...WINSTAR, hex });
  const strip = new Strip({ board, controller: "FIRMATA", strips: [{ pin: 6, length: 60 }] });
  await sleep(50);
  const levels = historyOf(breadboard, 6);
  lcd.print(fullScreen(0).join(""));
  await sleep(5);
  strip.color("red");
  strip.show();
  await lcd.flush();
  await sleep(20);
  expect(levels.filter((level) => level === 1)).toHaveLength(60 * 24);
  expect(glass).toShow(fullScreen(0));
});

describe("with nothing added, a sketch like PingFirmata", () => {
  const link = () => ({ firmware: "2.5.8", hex: compile(likePing()).hex });

  test("has its backpack found, and its absence too", async () => {
    const { lcd, glass, breadboard } = await bench("WH1602B", { controller: "PCF8574" }, link());
    expect(await lcd.print("Ping").selfTest()).toEqual({ ok: true, problems: [] });
    expect(glass).toShow(["Ping"]);
    breadboard.i2cChips.delete(0x27);
    expect((await lcd.selfTest()).problems).toEqual([expect.stringMatching(/No backpack answers/)]);
  });

  test("has the Grove's older light found", async () => {
    const { lcd, glass } = await bench(undefined, { controller: "JHD1313M1" }, link());
    await lcd.bgColor(10, 20, 30).flush();
    expect(glass.bgColor).toEqual([10, 20, 30]);
  });

  test.each([0, 1])("counts the first click of an encoder that rests at %i", async (rest) => {
    const { board, setDigital } = await boardWith(link());
    const heard = [];
    for (const pin of [2, 3]) setDigital(pin, rest);
    new RotaryEncoder({ board, pins: [2, 3] }).on("turn", (by) => heard.push(by));
    await sleep(50);
    for (const level of [1 - rest, rest]) {
      for (const pin of [2, 3]) {
        setDigital(pin, level);
        await sleep(5);
      }
    }
    expect(heard).toEqual([1]);
  });
});

test.each(["4-bit", "PCF8574"])(
  "beside packets for %s, a strip at 60 frames a second loses none",
  async (wiring) => {
    const rig = await boardWith({ ...WINSTAR, hex: compile(withWinstar(nodePixelFiles())).hex });
    const result = await besideStrip(rig, { wiring, everyMs: 16, screens: 8 });
    expect([result.wrongScreens, result.wrongFrames, rig.chip().lostBytes]).toEqual([0, 0, 0]);
    expect(rig.cable.baudRate).toBe(57_600);
  },
);
