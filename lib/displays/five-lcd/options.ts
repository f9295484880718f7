import type { Pin } from "../../board/pin-names";
import { numeric } from "../../checks";
import type { Color } from "../backlight";
import { COMMON_OPTIONS } from "../options";
import { charControllerOf, i2cInterfaceNamed } from "../../controllers";
import { parseCharModule } from "../modules";
import { MEMORY_CELLS } from "../../driver/char/geometry";
import { CHAR_OPTIONS, type CharLCDOptions } from "../char/options";
import { isRgb } from "../char/config";

/** The options of `LCD`. It takes those of `five.LCD`, and ignores any that it does not know. It has no `wrap`. */
export interface LCDOptions extends Omit<CharLCDOptions, "wrap" | "bitMode" | "lines" | "dots"> {
  /** The number of data wires, as `five.LCD` takes it. */
  bitMode?: number;
  /** The number of lines in the controller, as `five.LCD` takes it. */
  lines?: number;
  /** The size of a character, as `five.LCD` takes it: `"5x8"` or `"5x10"`. */
  dots?: string;
  /** The first colour of a Grove's light. Default black, which is off. */
  color?: Color;
  [spare: string]: unknown;
}

export interface FiveLcdSetup {
  options: CharLCDOptions;
  /** `five.LCD` has a controller for each of these, and they differ in small ways. */
  kind: "parallel" | "backpack" | "grove";
  /** Whether the sketch itself says how wide the module is. */
  knowsWidth: boolean;
  color?: Color;
}

/** Keeps of an old sketch's options what has an effect, so that what `five.LCD` overlooks is no error. */
export function readFiveLcdOptions(given: LCDOptions | readonly Pin[] | null): FiveLcdSetup {
  const all = Object.entries(Array.isArray(given) ? { pins: given } : { ...given });
  const known = [...COMMON_OPTIONS, ...CHAR_OPTIONS];
  const { pins, address, bus, backlight, lines, dots, ...rest } = Object.fromEntries(
    all.filter(([key, value]) => known.includes(key) && (Boolean(value) || key === "bus")),
  ) as CharLCDOptions;
  const module = rest.module === undefined || pins ? undefined : parseCharModule(rest.module);
  const i2c = i2cInterfaceNamed(rest.controller ?? (module && charControllerOf(module).facts.i2c?.chip));
  const kind = i2c?.lightBy === "driver" ? "grove" : i2c ? "backpack" : "parallel";
  const options: CharLCDOptions = {
    ...rest,
    ...sizeOf(rest, Object.hasOwn(pins ?? {}, "en2") ? 2 : 1),
    bitMode: undefined,
    wrap: false,
  };
  if (kind === "parallel") Object.assign(options, { pins: firstSix(pins), backlight: lightPin(backlight) });
  else Object.assign(options, { address: numeric(address), bus });
  if (i2c?.lightBy === "pins") options.backlight = backlight;
  else if (i2c?.form === "backpack") {
    if (typeof backlight === "object" && !isRgb(backlight))
      options.backlight = { pin: backlight.pin, polarity: backlight.polarity };
    if (lines === 1) Object.assign(options, { rows: 1, lines, dots: dots === "5x10" ? dots : undefined });
  }
  const color = kind === "grove" ? (given as LCDOptions).color || "black" : undefined;
  return { options, kind, color, knowsWidth: rest.cols !== undefined || rest.module !== undefined };
}

/** `five.LCD` only notes the size, so any will do there. This is the nearest that the controllers have. */
function sizeOf(given: CharLCDOptions, controllers: number): Pick<CharLCDOptions, "rows" | "cols"> {
  const [rows, cols] = [given.rows, given.cols].map(Number);
  const [down, across] = rows > 4 && cols <= 4 ? [cols, rows] : [rows, cols];
  // It starts the controller with two lines whatever the size. Of the modules with one row, only the 16x1 has two.
  const least = given.module === undefined && across >= 1 && across !== 16 ? 2 : 1;
  const size = { rows: down >= 3 ? 4 : down >= 1 ? Math.max(least, Math.floor(down)) : undefined };
  return {
    ...size,
    cols:
      across >= 1
        ? Math.min(across, 40, (controllers * MEMORY_CELLS) / Math.max(2, size.rows ?? 2))
        : undefined,
  };
}

/** Ten pins are an 8-bit bus. Of any other number, `five.LCD` uses the first six. */
function firstSix(pins: CharLCDOptions["pins"]): unknown {
  return Array.isArray(pins) && pins.length !== 10 ? pins.slice(0, 6) : pins;
}

/** On its own pin `five.LCD` knows no polarity, and anything but a pin means that there is no light. */
function lightPin(backlight: CharLCDOptions["backlight"]): unknown {
  if (isRgb(backlight)) return backlight;
  const pin = typeof backlight === "object" ? backlight.pin : backlight;
  return pin && /^A?\d+$/i.test(String(pin)) ? pin : undefined;
}
