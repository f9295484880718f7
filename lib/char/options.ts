import type { Pin } from "../board/pin-names";
import { checkBoolean, checkChoice, checkInteger, checkOptions, checkPlace, numeric, quote } from "../checks";
import { type DisplayOptions, lightWire, readBacklight, resolveWires } from "../display/options";
import type { CharAssembly } from "../modules/assembly";
import { type Backpack, backpackNamed } from "../modules/backpacks";
import { wiresOf } from "../modules/headers";
import {
  type CharModule,
  parseCharModule,
  ROM_NAMES,
  type RomName,
  TWO_CONTROLLERS,
} from "../modules/part-number";
import { hostOf, type Io } from "../wire/io";
import { type Pacing, PACINGS } from "../wire/parallel-bus";
import { MEMORY_CELLS, type Shape } from "./geometry";
import type { Format } from "./instructions";

/** `[rs, en, d4, d5, d6, d7]`, or the lines by name. `data` lists DB4 to DB7, or DB0 to DB7. */
export type CharPins =
  | readonly Pin[]
  | { rs: Pin; rw?: Pin; en: Pin; data: readonly Pin[] }
  | { rs: Pin; rw?: Pin; en: Pin; d4: Pin; d5: Pin; d6: Pin; d7: Pin };

export interface CharLCDOptions extends DisplayOptions {
  /** Needed unless the module is on a backpack. */
  pins?: CharPins;
  /** Overrides `module`. Default 2. */
  rows?: number;
  /** Overrides `module`. Default 16. */
  cols?: number;
  /** Overrides `module`. Default `"JT"`. */
  rom?: RomName;
  /** `false` keeps the controller's 40-cell lines, for hardware scrolling. Default `true`. */
  wrap?: boolean;
  /** An I2C backpack, such as `"PCF8574"`, `"PCF8574A"` or `"MJKDZ"`. Default: wired pin by pin. */
  controller?: string;
  /** The backpack's I2C address. Default 0x27, and 0x3F for a PCF8574A. */
  address?: number;
  /** The I2C bus, on a host that has several. */
  bus?: number | string;
  /** Johnny-Five's option. Default: as many as there are data pins. */
  bitMode?: 4 | 8;
  /** The controller's lines. Default 2, also for a 16x1, which is addressed as 8x2. 4 is taken as `rows`. */
  lines?: 1 | 2 | 4;
  /** `"5x10"` needs a display of one row. Default `"5x8"`. */
  dots?: "5x8" | "5x10";
  /**
   * What keeps instructions apart: their time on the `"wire"`, or a `"round-trip"` for each.
   * Default `"auto"`: the wire, once the board has shown that this is safe.
   */
  pacing?: Pacing;
}

export const CHAR_OPTIONS = "rows cols rom wrap controller address bus bitMode lines dots pacing".split(" ");

export interface CharConfig {
  assembly: CharAssembly;
  shape: Shape;
  format: Format;
  wrap: boolean;
  pacing: Pacing;
}

const SHIELD_WIRING = "8,9,4,5,6,7 10";

/** Checks every option, and touches nothing. */
export function configure(io: Io, options: CharLCDOptions): CharConfig {
  const module = moduleOf(options);
  const shape = shapeOf(module, options);
  const backpack = backpackNamed(options.controller);
  const wiring = backpack ? { wires: {}, backpack: onBackpack(io, backpack, options) } : onPins(io, options);
  const busWidth = "DB0" in wiring.wires ? 8 : 4;
  if (options.bitMode !== undefined && checkChoice("bitMode", options.bitMode, [4, 8]) !== busWidth) {
    throw new RangeError(
      `bitMode is ${options.bitMode}, but ${busWidth} data lines are wired. Leave bitMode out.`,
    );
  }
  return {
    assembly: { kind: "char", module, split: shape.split, ...wiring },
    shape,
    format: { busWidth, twoLines: shape.twoLines, tallDots: shape.tallDots },
    wrap: checkBoolean("wrap", options.wrap ?? true),
    pacing: checkChoice("pacing", options.pacing ?? "auto", PACINGS),
  };
}

function moduleOf(options: CharLCDOptions): CharModule {
  const named = parseCharModule(options.module ?? "WH1602A");
  const lines = checkChoice("lines", numeric(options.lines ?? 2), [1, 2, 4]);
  const usualRows = lines === 2 || options.module !== undefined ? named.rows : lines;
  const rows = checkChoice("rows", numeric(options.rows ?? usualRows), [1, 2, 4]);
  const cols = checkPlace("cols", options.cols ?? named.cols, 1, 40);
  if (rows * cols > MEMORY_CELLS) throw new RangeError(`${cols}x${rows} is too large. ${TWO_CONTROLLERS}`);
  const typedRom: unknown = options.rom ?? named.rom;
  const rom = checkChoice("rom", typeof typedRom === "string" ? typedRom.toUpperCase() : typedRom, ROM_NAMES);
  const asNamed = rows === named.rows && cols === named.cols && rom === named.rom;
  return { ...named, rows, cols, rom, name: asNamed ? named.name : `${cols}x${rows} ${rom}` };
}

function shapeOf({ rows, cols }: CharModule, options: CharLCDOptions): Shape {
  const tallDots = checkChoice("dots", options.dots ?? "5x8", ["5x8", "5x10"]) === "5x10";
  const oneLine = tallDots || numeric(options.lines) === 1;
  if (oneLine && (rows > 1 || (options.lines ?? 1) > 1)) {
    const cause = tallDots ? 'dots: "5x10"' : "lines: 1";
    throw new RangeError(`${cause} works on one line only. Give rows: 1 and lines: 1, or leave it out.`);
  }
  const split = !oneLine && rows === 1 && cols === 16;
  return { rows, cols, tallDots, split, twoLines: rows > 1 || split };
}

function onPins(io: Io, options: CharLCDOptions): Pick<CharAssembly, "wires" | "light"> {
  const stray = (["address", "bus"] as const).find((key) => options[key] !== undefined);
  if (stray)
    throw new TypeError(`${stray} is for an I2C backpack. Add controller: "PCF8574", or leave ${stray} out.`);
  const lines = { required: { rs: "RS", en: "E" }, optional: { rw: "R/W" }, widths: [4, 8] } as const;
  const wires = resolveWires(io, pinsByName(options.pins), lines);
  const { RS, E, DB4, DB5, DB6, DB7 } = wires;
  const onShield =
    `${[RS, E, DB4, DB5, DB6, DB7].join()} ${lightWire(io, options.backlight)?.pin}` === SHIELD_WIRING;
  return { wires, light: lightWire(io, options.backlight, onShield) };
}

function pinsByName(pins: unknown): Record<string, unknown> {
  if (typeof pins !== "object" || pins === null) {
    throw new TypeError(
      `pins is ${pins === undefined ? "missing" : quote(pins)}. List the pins for RS, E and DB4 to DB7, as in ` +
        'pins: [7, 8, 9, 10, 11, 12]. For a module on an I2C backpack, give controller: "PCF8574" instead.',
    );
  }
  if (Array.isArray(pins)) {
    const [rs, en, ...data] = pins as unknown[];
    if (data.length === 4 || data.length === 8) return { rs, en, data };
    throw new RangeError(
      `pins lists ${pins.length} pins, ${quote(pins)}. It needs six: RS, E, DB4, DB5, DB6 and DB7. With R/W on a ` +
        "pin, write { rs, rw, en, data: [d4, d5, d6, d7] }.",
    );
  }
  if (!Object.keys(pins).some((key) => /^d[4-7]$/.test(key))) return { ...pins };
  checkOptions("pins", pins, ["rs", "rw", "en", "d4", "d5", "d6", "d7"]);
  const { d4, d5, d6, d7, ...control } = pins as Record<string, unknown>;
  return { ...control, data: [d4, d5, d6, d7] };
}

function onBackpack(io: Io, usual: Backpack, options: CharLCDOptions): Backpack {
  if (options.pins !== undefined) {
    throw new TypeError(
      "A backpack is wired to SDA and SCL, and takes no pins. Leave out pins, or controller.",
    );
  }
  if (!hostOf(io).i2cWrite)
    throw new TypeError("This board's IO plugin has no I2C. Wire the module pin by pin.");
  const hint = "Most backpacks are at 0x27 or 0x3F.";
  const address = checkInteger("address", options.address ?? usual.address, 0x08, 0x77, hint);
  const light = readBacklight(options.backlight ?? {}, usual.light);
  const free = `On a backpack it is one of the PCF8574's outputs: ${usual.light.pin} on this kind.`;
  const pin = checkInteger("The backlight's pin", light.pin ?? usual.light.pin, 0, 7, free);
  const taken = wiresOf(usual.wires).find(([, output]) => output === pin);
  if (taken) throw new RangeError(`The backlight's pin is ${pin}, which carries ${taken[0]}. ${free}`);
  return { address, wires: usual.wires, light: { ...light, pin } };
}
