import { checkInteger, checkOptions, quote } from "../../checks";
import { lightWire, pinsByName, readBacklight, resolveWires } from "../options";
import type { CharConfig } from "../../catalog/display-config";
import { type I2cInterface, checkAddress, isExpander } from "../../catalog/i2c-interfaces";
import { controllersOf, KEYPAD_SHIELD, type Lights, onKeypadShield, wiresOf } from "../../catalog/headers";
import type { CharModule } from "../../catalog/part-number";
import { hostOf, type Io } from "../../link/io";
import type { CharLCDOptions, RgbBacklightOptions } from "./options";

type Wiring = Pick<CharConfig, "wires" | "light" | "rgb" | "i2c">;

type Backlight = CharLCDOptions["backlight"];

const COLOURS = ["red", "green", "blue"] as const;

/** Checks the options that say what a module is wired to. */
export function wiringOf(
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
  return {
    wires,
    ...lightsOnPins(io, options.backlight, onKeypadShield({ wires: { RS, E, DB4, DB5, DB6, DB7 } })),
  };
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
    const what = isExpander(usual) ? "A backpack" : `The ${chip}`;
    throw new TypeError(`${what} is wired to SDA and SCL, and takes no pins. Leave out pins, or controller.`);
  }
  if (module.oled && !isExpander(usual))
    throw new TypeError(
      `The ${module.name} has a WS0010, not a ${chip}. Wire it pin by pin, or on a backpack.`,
    );
  if (!hostOf(io).i2cWrite)
    throw new TypeError("This board's IO plugin has no I2C. Wire the module pin by pin.");
  const i2c = { ...usual, address: checkAddress(options.address ?? usual.address, usual) };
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
