/** Checks a character display's options, and turns them into its configuration. */
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkOptions,
  checkPlace,
  numeric,
  quote,
} from "../../checks";
import { type CharConfig, needs3V3, type Wiring } from "../../catalog/display-config";
import { controllersOf, KEYPAD_SHIELD, type Lights, onKeypadShield, wiresOf } from "../../catalog/headers";
import { atAddress, type I2cInterface } from "../../catalog/i2c-interfaces";
import { type CharModule, checkRom } from "../../catalog/part-number";
import { hostOf, type Io } from "../../link/io";
import { charControllerOf, i2cInterfaceNamed } from "../../controllers";
import type { Format } from "../../controllers/hd44780";
import type { Shape } from "../../driver/char/geometry";
import { type Contrast, contrastOf } from "../contrast";
import { incompatibilityOf, parseCharModule } from "../modules";
import { lightWire, pinsByName, readBacklight, resolveWires } from "../options";
import type { CharLCDOptions, RgbBacklightOptions } from "./options";

type Backlight = CharLCDOptions["backlight"];

const COLOURS = ["red", "green", "blue"] as const;

export interface CharSetup {
  config: CharConfig;
  shape: Shape;
  format: Format;
  wrap: boolean;
  contrast?: Contrast;
}

/** Checks every option, and touches nothing. */
export function configure(io: Io, options: CharLCDOptions): CharSetup {
  const given = i2cInterfaceNamed(options.controller);
  const named = parseCharModule(options.module ?? given?.usualModule ?? "WH1602A");
  const i2c = given ?? (options.pins === undefined ? charControllerOf(named).facts.i2c : undefined);
  const module = moduleOf(named, i2c, options);
  const shape = shapeOf(module, options);
  const wiring = wiringOf(io, module, i2c, options);
  const busWidth = "DB0" in wiring.wires || (i2c && !i2c.expander) ? 8 : 4;
  if (options.bitMode !== undefined && checkChoice("bitMode", options.bitMode, [4, 8]) !== busWidth) {
    throw new RangeError(
      `bitMode is ${options.bitMode}, but ${busWidth} data lines are wired. Leave bitMode out.`,
    );
  }
  const controller = charControllerOf(module, i2c);
  const { facts, fontTables } = controller;
  const { rows, split, twoLines, tallDots } = shape;
  if (facts.twoRowsOnly && (rows > 2 || tallDots))
    throw new RangeError(`An ${facts.name} drives one or two rows of 5x8 dots. Check module, rows and dots.`);
  const font = fontTables ? fontTables[module.rom] : 0;
  if (font === undefined)
    throw new RangeError(
      `A Winstar OLED has no ${module.rom} table. Its two European ones are rom: "ES" and rom: "ET".`,
    );
  const config: CharConfig = { kind: "char", module, controller: facts, split, ...wiring };
  const contrast = contrastOf(config, options.contrast, controller.contrast?.usual);
  if (contrast && facts.booster) config.boosted = contrast.level >= facts.booster.from;
  const format: Format = { controller, font, busWidth, twoLines, tallDots };
  return { config, contrast, shape, format, wrap: checkBoolean("wrap", options.wrap ?? true) };
}

function moduleOf(named: CharModule, i2c: I2cInterface | undefined, options: CharLCDOptions): CharModule {
  const lines = checkChoice("lines", numeric(options.lines ?? 2), [1, 2, 4]);
  const usualRows = lines === 2 || options.module !== undefined ? named.rows : lines;
  const rows = checkChoice("rows", numeric(options.rows ?? usualRows), [1, 2, 4]);
  const cols = checkPlace("cols", options.cols ?? named.cols, 1, 40);
  const rom = checkRom(options.rom ?? named.rom);
  const resized = rows !== named.rows || cols !== named.cols;
  const mismatch = incompatibilityOf(named, i2c);
  return {
    ...named,
    ...(resized && { led: undefined, headerKnown: false }),
    ...(mismatch && { mismatch }),
    ...(options.rom !== undefined && { unknownRom: undefined, romGuessed: false }),
    rows,
    cols,
    rom,
    name: resized || (rom !== named.rom && !named.oled) ? `${cols}x${rows} ${rom}` : named.name,
  };
}

/** What the sketch should hear if its module probably has 3.3 V, at which the default contrast shows nothing. */
export function contrastCaveat(config: CharConfig, options: CharLCDOptions): string | undefined {
  const { name, booster } = config.controller;
  if (!booster || options.contrast !== undefined || !needs3V3(config)) return undefined;
  return (
    `The ${name} starts with contrast: ${booster.at5V}, which is meant for a supply of 5 V. On 3.3 V the screen may stay blank: ` +
    `add contrast: ${booster.at3V3}, or let winstar-lcd doctor find a level. Any contrast option ends this warning.`
  );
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

/** Checks the options that say what a module is wired to. */
function wiringOf(
  io: Io,
  module: CharModule,
  i2c: I2cInterface | undefined,
  options: CharLCDOptions,
): Wiring {
  if (module.oled && options.backlight !== undefined)
    throw new TypeError(`The ${module.name} is an OLED, and has no backlight. Leave that option out.`);
  if (controllersOf(module) === 2 && (i2c || !Object.hasOwn(options.pins ?? {}, "en2"))) {
    throw new RangeError(
      `A ${module.cols}x4 has two controllers, with an E line each, so it is wired pin by pin: pins: { rs: 7, en: 8, ` +
        "en2: 13, data: [9, 10, 11, 12] }.",
    );
  }
  return i2c ? onI2c(io, module, i2c, options) : onPins(io, module, options);
}

function onPins(io: Io, module: CharModule, options: CharLCDOptions): Wiring {
  const stray = (["address", "bus"] as const).find((key) => options[key] !== undefined);
  if (stray)
    throw new TypeError(`${stray} is for an I2C backpack. Add controller: "PCF8574", or leave ${stray} out.`);
  if (typeof options.pins !== "object" || options.pins === null) {
    throw new TypeError(
      `pins is ${options.pins === undefined ? "missing" : quote(options.pins)}. List the pins for RS, E and DB4 to DB7, as in ` +
        'pins: [7, 8, 9, 10, 11, 12]. For a module on an I2C backpack, give controller: "PCF8574" instead.',
    );
  }
  const pins = pinsByName(options.pins);
  const two = controllersOf(module) === 2;
  if (!two && pins.en2 !== undefined) {
    throw new RangeError(
      `pins.en2 is for a 40x4's second controller, and this is a ${module.cols}x${module.rows}. Add module: ` +
        '"WH4004A", or leave en2 out.',
    );
  }
  const required = { rs: "RS", en: "E", ...(two && ({ en2: "E2" } as const)) } as const;
  const wires = resolveWires(io, pins, { required, optional: { rw: "R/W" }, widths: [4, 8] });
  const { RS, E, DB4, DB5, DB6, DB7 } = wires;
  const shieldPins = onKeypadShield({ wires: { RS, E, DB4, DB5, DB6, DB7 } });
  return { wires, ...lightsOnPins(io, options.backlight, shieldPins) };
}

export function isRgb(given: Backlight): given is RgbBacklightOptions {
  return typeof given === "object" && given !== null && COLOURS.some((colour) => colour in given);
}

function lightsOnPins(io: Io, given: Backlight, shieldPins = false): Lights {
  if (!isRgb(given)) {
    const onShield = shieldPins && lightWire(io, given)?.pin === KEYPAD_SHIELD.light;
    return { light: lightWire(io, given, onShield) };
  }
  checkOptions("backlight", given, [...COLOURS, "polarity"]);
  const { polarity } = given;
  return {
    rgb: COLOURS.flatMap(
      (colour) => lightWire(io, { pin: given[colour], polarity }, false, `backlight.${colour}`) ?? [],
    ),
  };
}

function onI2c(io: Io, module: CharModule, usual: I2cInterface, options: CharLCDOptions): Wiring {
  const { chip } = usual;
  if (options.pins !== undefined) {
    const what = usual.expander ? "A backpack" : `The ${chip}`;
    throw new TypeError(`${what} is wired to SDA and SCL, and takes no pins. Leave out pins, or controller.`);
  }
  if (module.oled && !usual.expander)
    throw new TypeError(
      `The ${module.name} has a ${module.controller}, not a ${chip}. Wire it pin by pin, or on a backpack.`,
    );
  if (!hostOf(io).i2cWrite)
    throw new TypeError("This board's IO plugin has no I2C. Wire the module pin by pin.");
  const i2c = atAddress(usual, options.address);
  const { backlight } = options;
  if (i2c.lightBy === "pins") return { wires: {}, i2c, ...lightsOnPins(io, backlight) };
  return { wires: {}, i2c: backlight === undefined ? i2c : withLight(i2c, backlight) };
}

function withLight(i2c: I2cInterface, given: NonNullable<Backlight>): I2cInterface {
  const { chip, light: usual, wires } = i2c;
  if (!usual)
    throw new TypeError(`The ${chip} switches its own RGB light. Leave backlight out, and call bgColor().`);
  if (isRgb(given))
    throw new TypeError(
      `A ${chip} backpack switches one light, not three. For colours, wire the module pin by pin.`,
    );
  const light = readBacklight(given, usual);
  const free = `On a backpack it is one of the ${chip}'s outputs: ${usual.pin} on this kind.`;
  const pin = checkInteger("The backlight's pin", light.pin ?? usual.pin, 0, 7, free);
  const taken = wiresOf(wires).find(([, output]) => output === pin);
  if (taken) throw new RangeError(`The backlight's pin is ${pin}, which carries ${taken[0]}. ${free}`);
  return { ...i2c, light: { ...light, pin } };
}
