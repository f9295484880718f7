import { quote } from "../../checks";
import { lightWire, pinsByName, resolveWires } from "../options";
import type { GraphicConfig } from "../../catalog/display-config";
import { checkAddress } from "../../catalog/i2c-interfaces";
import { factsOf, REASONS } from "../../catalog/graphic-controllers";
import type { GraphicModule } from "../../catalog/graphic-number";
import type { Signal } from "../../catalog/headers";
import { clAdvice } from "../../bus/cl";
import { hasPwm, hostOf, type Io } from "../../link/io";
import { namedWinstar } from "../../bus/winstar/channel";
import type { GraphicLCDOptions } from "./options";

/** The names that other libraries give the pins of SPI, or of an ST7920's serial bus. */
const SPI_PINS = /^(sck|sclk|clk|clock|mosi|sid|sdi|din)$/i;

const EIGHT_LINES = 'en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7]';

/** Checks the options that say what a module is wired to. */
export function wiringOf(
  io: Io,
  module: GraphicModule,
  chips: number,
  options: GraphicLCDOptions,
): Pick<GraphicConfig, "wires" | "light" | "i2c"> {
  const { i2c } = factsOf(module);
  if (i2c) {
    if (!hostOf(io).i2cWrite)
      throw new TypeError(`This board's IO plugin has no I2C, which the ${module.name} needs.`);
    return {
      wires: {},
      i2c: { ...i2c, address: checkAddress(options.address ?? i2c.address, i2c) },
    };
  }
  const { dataOrInstruction = "RS", dataLines, needsCl, resetPin } = factsOf(module);
  const first = dataOrInstruction.toLowerCase();
  const { pins } = options as { pins?: unknown };
  if (typeof pins !== "object" || pins === null || (Array.isArray(pins) && chips > 1)) {
    const usual =
      chips > 1
        ? `{ ${first}: 2, cs1: 3, cs2: 4, ${needsCl ? "cl: 5, " : ""}${EIGHT_LINES} }`
        : "[7, 8, 9, 10, 11, 12]";
    throw new TypeError(
      `pins is ${pins === undefined ? "missing" : quote(pins)}. On an Uno, use pins: ${usual}.`,
    );
  }
  const named = chips > 1 ? { ...pins } : pinsByName(pins);
  const required: Record<string, Signal> = {
    [first]: dataOrInstruction,
    ...(chips > 1 && { cs1: "CS1", cs2: "CS2" }),
    en: "E",
  };
  const optional: Record<string, Signal> = {
    ...(needsCl && { cl: "CL" }),
    rw: "R/W",
    ...(resetPin && { rst: "RST" }),
  };
  const wires = resolveWires(io, named, { required, optional, widths: dataLines });
  if (wires.CL !== undefined && !hasPwm(io, wires.CL) && !namedWinstar(io))
    throw new RangeError(
      `pins.cl is ${quote((pins as { cl: unknown }).cl)}, which has no PWM. ${clAdvice(io)}`,
    );
  return { wires, light: lightWire(io, options.backlight) };
}

export function refuseSpi(pins: unknown): void {
  const name = Object.keys(pins ?? {}).find((key) => SPI_PINS.test(key));
  if (!name) return;
  throw new RangeError(
    `pins.${name} is a line of SPI, which GraphicLCD does not drive: ${REASONS.SPI} Wire the module's parallel ` +
      "bus, or use its I2C kind.",
  );
}
