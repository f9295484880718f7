/** Each graphic controller, on stock Firmata beside its floor, and on WinstarFirmata. */
import five from "johnny-five";
import { GraphicLCD, type GraphicLCDOptions } from "../../lib/api";
import { configure } from "../../lib/displays/graphic/config";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import type { Io } from "../../lib/link/io";
import type { Rig } from "../rig/real-firmware";
import { UNO } from "./frames";
import { floorTo, smallFloor } from "./graphic-floor";
import { canBuild, holds, run, show, table } from "./report";
import { checkDots, type Cost, drain, longestDelay, measure, noise } from "./trial";

const { fourBit, twoChips } = RECOMMENDED_PINS;
const OLED = { module: "WEA012864D" };

/** Each with the limits for a whole frame, on stock Firmata and on WinstarFirmata. */
const MODULES: [name: string, options: GraphicLCDOptions, limits: [number, number]][] = [
  ["KS0108 128x64", { module: "WG12864A", pins: twoChips }, [1550, 100]],
  ["ST7920 160x32, four lines", { module: "WG16032D3", pins: fourBit }, [1600, 110]],
  ["ST7920 128x64, four lines", { controller: "ST7920", pins: fourBit }, [2450, 150]],
  ["SSD1306 128x64", OLED, [600, 150]],
  ["WS0010 100x16, four lines", { module: "WEG010016A", pins: fourBit }, [460, 45]],
];

const SPARE_PIN = 5;
const DELAY_LIMIT = 15;
const SMALL_LIMIT = 1.2;

/** What three digits may take on WinstarFirmata, in milliseconds. */
const QUICK_DIGITS_MS = 20;

async function trial(rig: Rig, options: GraphicLCDOptions) {
  const lcd = new GraphicLCD({ board: rig.board, ...options });
  const [glass] = rig.breadboard.modules;
  const timed = async (draw: () => GraphicLCD) => {
    const cost = await measure(rig, () => draw().flush());
    checkDots(glass, lcd);
    return { cost, picture: glass.dots() };
  };
  await lcd.flush();
  const frame = await timed(() => lcd.drawImage(0, 0, noise(1, lcd)));
  const delay = await longestDelay(rig, SPARE_PIN, async () => {
    await lcd.drawImage(0, 0, noise(2, lcd)).flush();
    await lcd.fillScreen().flush();
  });
  await lcd.printLine(1, "Distance 199 cm").flush();
  // The floor starts with no address in any chip, so the display may not have one at hand either.
  const before = await timed(() => lcd.drawLine(0, 0, lcd.width - 1, 0, false));
  const digits = await timed(() => lcd.printLine(1, "Distance 200 cm"));
  await lcd.close();
  return { frame, before, digits, delay };
}

async function withFloors(rig: Rig, options: GraphicLCDOptions) {
  const { frame, before, digits, delay } = await trial(rig, options);
  const digitsFloor = await smallFloor(rig, before.picture, digits.picture);
  const frameFloor = await floorTo(rig, frame.picture);
  return { frame: frame.cost, digits: digits.cost, delay, digitsFloor, frameFloor };
}

interface OledJs {
  drawBitmap(dots: number[]): void;
}

/** The same frame from `oled-js`, the driver that Johnny-Five's users know. */
async function withOledJs(rig: Rig): Promise<Cost> {
  const Oled = require("oled-js") as new (...args: unknown[]) => OledJs;
  rig.breadboard.wire(configure(rig.board.io as Io, OLED));
  // It waits for a status that says "not busy", which the model does not give.
  for (const chip of rig.breadboard.i2cChips.values()) chip.read = () => 0;
  const oled = new Oled(rig.board, five, { width: 128, height: 64, address: 0x3c });
  await drain(rig);
  const { data } = noise(1, { width: 128, height: 64 });
  const dots = Array.from({ length: 128 * 64 }, (_, i) => Number(data[i * 4] === 0));
  const cost = await measure(rig, () => oled.drawBitmap(dots));
  const shown = rig.breadboard.modules[0].dots().join("");
  if (shown !== dots.map((on) => (on ? "#" : ".")).join("")) throw new Error("oled-js's picture is wrong.");
  return cost;
}

export async function onEachController(): Promise<void> {
  const [frames, changes]: string[][][] = [[], []];
  for (const [module, options, limits] of MODULES) {
    const addFrame = (name: string, floor: Cost, cost: Required<Cost>, limit: number, delay: number) => {
      holds(`a frame on the ${name}`, cost.ms <= limit);
      holds(`another write's delay on the ${name}`, delay <= DELAY_LIMIT);
      frames.push([name, show(floor), show(cost), show({ ms: limit }), show({ ms: delay })]);
    };
    const { frame, frameFloor, digits, digitsFloor, delay } = await run(
      (rig) => withFloors(rig, options),
      {},
    );
    const ratio = Math.max(digits.bytes / digitsFloor.bytes, digits.ms / digitsFloor.ms);
    holds(`three digits on the ${module}, stock`, ratio <= SMALL_LIMIT);
    addFrame(`${module}, stock`, frameFloor, frame, limits[0], delay);
    changes.push([`${module}, stock`, show(digitsFloor), show(digits), ratio.toFixed(2)]);
    if (canBuild("WinstarFirmata", "winstar")) {
      const [name, fast] = [`${module}, WinstarFirmata`, await run((rig) => trial(rig, options), UNO)];
      holds(`three digits on the ${name}`, fast.digits.cost.ms <= QUICK_DIGITS_MS);
      addFrame(name, {}, fast.frame.cost, limits[1], fast.delay);
      changes.push([name, "", show(fast.digits.cost), ""]);
    }
    if (options === OLED)
      frames.push([`${module}, stock, by oled-js`, "", show(await run(withOledJs, {}, false)), "", ""]);
  }
  table(["a whole frame of noise", "floor", "measured", "limit", "delay of another write"], frames);
  table(["three digits change", "floor", "measured", "to the floor"], changes);
}
