/** From a key's contact to the last strobe of the picture that it makes. */
import { rmSync } from "node:fs";
import { Button } from "johnny-five";
import {
  CharLCD,
  GraphicLCD160x32,
  KeypadShield,
  Menu,
  type MenuInput,
  type MenuOptions,
} from "../../lib/api";
import { KEYPAD_SHIELD, RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { sleep } from "../rig/clock";
import type { Rig } from "../rig/real-firmware";
import { changeFloor, memoryOf } from "./floor";
import { canBuild, holds, run, show, table } from "./report";
import { checkDots, checkText, type Cost, drain } from "./trial";

/** A press that takes longer is slow, and is listed with its floor. */
const QUICK_MS = 80;

/** A slow press fails the benchmark if its picture takes more than this many times its floor. */
const MOST_OVER_FLOOR = 1.4;

/** A step of the marker alone must meet this, or the benchmark fails. */
const MARKER_STEP_MS = 40;

const SAVE = `${__dirname}/menu-settings.json`;

type Key = "down" | "select";

interface Setup {
  lcd: CharLCD | GraphicLCD160x32;
  input: MenuInput;
  options?: Pick<MenuOptions, "highlight" | "save">;
  /** Closes the contact at the worst moment, and resolves with when that was and when the sketch heard of it. */
  press: (key: Key) => Promise<[number, number]>;
}

const SETUPS: Record<string, (rig: Rig) => Setup> = {
  "16x2, buttons": (rig) => ({ lcd: charLcd(rig, "WH1602"), ...buttons(rig) }),
  "16x2, buttons, save": (rig) => ({ lcd: charLcd(rig, "WH1602"), ...buttons(rig), options: { save: SAVE } }),
  "20x4, buttons": (rig) => ({ lcd: charLcd(rig, "WH2004A"), ...buttons(rig) }),
  "160x32, buttons": (rig) => ({ lcd: graphicLcd(rig), ...buttons(rig) }),
  "160x32, buttons, inverted": (rig) => ({
    lcd: graphicLcd(rig),
    ...buttons(rig),
    options: { highlight: "invert" },
  }),
  "16x2 keypad shield": (rig) => ({ lcd: charLcd(rig, "WH1602", KEYPAD_SHIELD.pins), ...keypad(rig, 0) }),
  // The graphic module has a data line on A0.
  "160x32, keypad": (rig) => ({ lcd: graphicLcd(rig), ...keypad(rig, 2) }),
};

/** Each brings the menu to its place, and gives the key. */
const PRESSES: Record<string, (menu: Menu, rows: number) => Key> = {
  "the marker moves": () => "down",
  "editing starts": () => "select",
  "a number changes": (menu) => (menu.select(), "down"),
  "off turns to on": (menu) => (menu.down(), "select"),
  "the list scrolls": (menu, rows) => (downBy(menu, rows - 1), "down"),
  "a list opens": (menu) => (downBy(menu, 4), "select"),
};

const items = () => [
  { label: "Speed", value: 5 },
  { label: "Lights", value: false },
  { label: "Mode", value: "eco", choices: ["eco", "sport"] },
  { label: "Battery", read: () => 7.4, unit: " V" },
  { label: "Wheels", items: ["Left", "Right"].map((label) => ({ label, value: 100, unit: "%" })) },
];

function downBy(menu: Menu, rows: number): void {
  for (let count = 0; count < rows; count++) menu.down();
}

const charLcd = ({ board }: Rig, module: string, pins: object = RECOMMENDED_PINS.fourBit) =>
  new CharLCD({ board, module, pins: pins as number[] });
const graphicLcd = ({ board }: Rig) => new GraphicLCD160x32({ board, pins: RECOMMENDED_PINS.graphic });

const heard = (input: { once(event: "press", listener: () => void): unknown }) =>
  new Promise<number>((resolve) => input.once("press", () => resolve(performance.now())));

function buttons(rig: Rig): Omit<Setup, "lcd"> {
  const pins = { down: 16, select: 17, back: 18 };
  const button = (pin: number) => new Button({ board: rig.board, pin: `A${pin - 14}`, isPullup: true });
  const input = { down: button(pins.down), select: button(pins.select), back: button(pins.back) };
  return {
    input,
    async press(key) {
      const at = performance.now();
      rig.setDigital(pins[key], 0);
      return [at, await heard(input[key] as never).finally(() => rig.setDigital(pins[key]))];
    },
  };
}

function keypad(rig: Rig, channel: number): Omit<Setup, "lcd"> {
  const volts = { none: 5, down: 1.25, select: 3.1 };
  rig.setVolts(channel, volts.none);
  const input = new KeypadShield({ board: rig.board, pin: channel });
  return {
    input,
    async press(key) {
      const at = await justRead(rig, channel);
      rig.setVolts(channel, volts[key]);
      return [at, await heard(input).finally(() => rig.setVolts(channel, volts.none))];
    },
  };
}

const ANALOG_MESSAGE = 0xe0;

/** Resolves as the board sends its next reading of a channel. */
function justRead({ cable }: Rig, channel: number): Promise<number> {
  const reply = cable.reply.bind(cable);
  return new Promise((resolve) => {
    cable.reply = (byte, at) => {
      if (byte === ANALOG_MESSAGE + channel) {
        cable.reply = reply;
        resolve(at);
      }
      return reply(byte, at);
    };
  });
}

/** In milliseconds from the contact. */
async function keyToGlass(rig: Rig, setUp: (rig: Rig) => Setup, prepare: (menu: Menu, rows: number) => Key) {
  const { lcd, input, options, press } = setUp(rig);
  const menu = new Menu({ lcd, input, items: items(), ...options });
  const key = prepare(menu, lcd.rows);
  await lcd.flush();
  await drain(rig);
  const [glass] = rig.breadboard.modules;
  const before = memoryOf(glass);
  const changes = [{ at: 0, dots: glass.dots() }];
  const probe = {
    forces: () => undefined,
    sense(at: number) {
      const dots = glass.dots();
      if (String(dots) !== String(changes.at(-1)?.dots)) changes.push({ at, dots });
    },
  };
  glass.socket.bank.loads.add(probe);
  const [contact, known] = await press(key);
  await lcd.flush();
  await sleep(50);
  glass.socket.bank.loads.delete(probe);
  menu.close();
  rmSync(SAVE, { force: true });
  if (lcd instanceof GraphicLCD160x32) checkDots(glass, lcd);
  else checkText(glass, String(lcd).match(/(?<=│).*(?=│)/g) ?? []);
  if (changes.length === 1) throw new Error("The key changed nothing.");

  const { at: end, dots: last } = changes[changes.length - 1];
  // The chosen row is the one with anything in its first cell.
  const top = 8 * Math.floor(last.findIndex((row) => row.slice(0, 5).includes("#")) / 8);
  const cellWidth = Math.floor(last[0].length / lcd.cols);
  const startOf = (dots: string[], cells: number) =>
    String(dots.slice(top, top + 8).map((row) => row.slice(0, cells * cellWidth)));
  const settled = (cells: number) => {
    const stale = changes.findLastIndex(({ dots }) => startOf(dots, cells) !== startOf(last, cells));
    return stale < 0 ? undefined : changes[stale + 1].at - contact;
  };
  await lcd.close();
  return { ms: end - contact, key: known - contact, marker: settled(1), label: settled(9), before };
}

/** Nothing on a computer that cannot compile it. */
async function onWinstarFirmata(work: (rig: Rig) => Promise<Cost>): Promise<number | undefined> {
  if (!canBuild("WinstarFirmata", "winstar")) return undefined;
  return (await run(work, { firmware: "winstar" })).ms;
}

export async function fromAKey(): Promise<void> {
  const [rows, slow]: string[][][] = [[], []];
  for (const [press, prepare] of Object.entries(PRESSES)) {
    const row = [press];
    for (const [name, setUp] of Object.entries(SETUPS)) {
      const work = (rig: Rig) => keyToGlass(rig, setUp, prepare);
      const { ms, key, floor, marker, label } = await run(async (rig) => {
        const times = await work(rig);
        return { ...times, floor: await changeFloor(rig, times.before) };
      }, {});
      row.push(ms <= QUICK_MS ? show({ ms }) : `**${show({ ms })}**`);
      if (name === "160x32, buttons" && press === "the marker moves")
        holds(`${name}: ${press}`, ms <= MARKER_STEP_MS);
      if (ms <= QUICK_MS) continue;
      // Only the wire may be to blame for a slow press.
      holds(`${name}: ${press}`, key + floor > QUICK_MS && ms - key <= floor * MOST_OVER_FLOOR);
      const figures = [key, floor, marker, label, await onWinstarFirmata(work)];
      slow.push([`${name}: ${press}`, ...figures.map((each) => show({ ms: each }))]);
    }
    rows.push(row);
  }
  table(["the press", ...Object.keys(SETUPS)], rows);
  table(
    ["a slow press", "key known", "floor after that", "marker", "label", "all, on WinstarFirmata"],
    slow.toSorted(),
  );
}
