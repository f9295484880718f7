/** Checks a graphic display's options, and turns them into its configuration. */
import { checkChoice, checkInteger, checkRange, numeric, quote } from "../../checks";
import { chipsFor } from "../../catalog/chip-layouts";
import type { GraphicFacts } from "../../catalog/controller-facts";
import type { GraphicConfig } from "../../catalog/display-config";
import { COM_PINS, type GraphicModule, REASONS } from "../../catalog/graphic-modules";
import type { Signal, Wires } from "../../catalog/headers";
import { atAddress } from "../../catalog/i2c-interfaces";
import { hasPwm, hostOf, type Io } from "../../link/io";
import { clAdvice } from "../../bus/cl";
import { namedWinstar } from "../../bus/winstar/channel";
import { resolvePin } from "../../board/pin-names";
import { GRAPHIC_CONTROLLERS, graphicControllerNamed } from "../../controllers";
import { graphicModuleOf, parseModule } from "../modules";
import { lightWire, pinsByName, resolveWires } from "../options";
import type { GraphicLCDOptions } from "./options";

/** The names that other libraries give the pins of SPI, or of an ST7920's serial bus. */
const SPI_PINS = /^(sck|sclk|clk|clock|mosi|sid|sdi|din)$/i;

const EIGHT_LINES = 'en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7]';

/** A chip that is sold as having 128 columns may have this many. */
const MOST_COLUMNS = 132;

/** The options that only some controllers have a use for. */
const ONLY_FOR: [key: keyof GraphicLCDOptions, whom: string, takes: (facts: GraphicFacts) => unknown][] = [
  ["layout", "a module with the SBN1661G", (facts) => facts.layouts],
  ["clockHz", "a module with a CL pin", (facts) => facts.needsCl],
  ["selects", "a module with the KS0108", (facts) => facts.selects],
  ["backlight", "an LCD, since an OLED has no backlight", (facts) => !facts.oled],
  ["comPins", "an OLED on I2C", (facts) => facts.columns],
  ["columnOffset", "an OLED on I2C", (facts) => facts.columns],
  ["pacing", "a module that is wired pin by pin", (facts) => !facts.i2c],
  ["address", "an I2C module", (facts) => facts.i2c],
  ["bus", "an I2C module", (facts) => facts.i2c],
];

/** Checks every option, and touches nothing. */
export function configure(io: Io, options: GraphicLCDOptions): GraphicConfig {
  refuseCharModule(options.module);
  const module = graphicModuleOf(options);
  const controller = graphicControllerNamed(module.controller).facts;
  refuseSpi(options.pins);
  const stray = ONLY_FOR.find(([key, , takes]) => options[key] !== undefined && !takes(controller));
  if (stray) {
    const [key, whom] = stray;
    throw new TypeError(`${key} is for ${whom}. This one has the ${module.controller}, so leave ${key} out.`);
  }
  if (options.clockHz !== undefined) checkRange("clockHz", options.clockHz, 1, 1e6);
  const chips = chipsFor(module, controller, options);
  const alternatives = Object.values(GRAPHIC_CONTROLLERS)
    .map(({ facts }) => facts)
    .filter((other) => other !== controller && !other.i2c === !controller.i2c)
    .filter(({ sizes }) => sizes.includes(`${module.width}x${module.height}`));
  const unwired: GraphicConfig = { kind: "graphic", module, controller, alternatives, chips, wires: {} };
  return {
    ...unwired,
    module: { ...module, ...panelOf(unwired, options) },
    ...wiringOf(io, unwired, options),
  };
}

function panelOf(
  { module, controller }: GraphicConfig,
  { comPins, columnOffset }: GraphicLCDOptions,
): Partial<GraphicModule> {
  const { width } = module;
  const margin = ((controller.columns ?? width) - width) / 2;
  return {
    comPins: comPins === undefined ? undefined : checkChoice("comPins", comPins, COM_PINS),
    columnOffset:
      columnOffset === undefined
        ? undefined
        : checkInteger("columnOffset", numeric(columnOffset), 0 - margin, MOST_COLUMNS - width - margin),
  };
}

function refuseCharModule(typed: unknown): void {
  try {
    if (parseModule(typed).kind === "graphic") return;
  } catch {
    // Another brand's number is welcome beside a controller, and without one the graphic advice is the one to give.
    return;
  }
  throw new RangeError(`${quote(typed)} is a character module. Use CharLCD for it, not GraphicLCD.`);
}

/** Checks the options that say what a module is wired to. */
function wiringOf(io: Io, unwired: GraphicConfig, options: GraphicLCDOptions): Partial<GraphicConfig> {
  const { module, controller } = unwired;
  const { i2c, dataOrInstruction = "RS", dataLines, needsCl, resetPin } = controller;
  const twoChips = unwired.chips.length > 1;
  if (i2c) {
    if (!hostOf(io).i2cWrite)
      throw new TypeError(`This board's IO plugin has no I2C, which the ${module.name} needs.`);
    return { i2c: atAddress(i2c, options.address), wires: resetWire(io, module, options.pins) };
  }
  const first = dataOrInstruction.toLowerCase();
  const { pins } = options as { pins?: unknown };
  if (typeof pins !== "object" || pins === null || (Array.isArray(pins) && twoChips)) {
    const usual = twoChips
      ? `{ ${first}: 2, cs1: 3, cs2: 4, ${needsCl ? "cl: 5, " : ""}${EIGHT_LINES} }`
      : "[7, 8, 9, 10, 11, 12]";
    throw new TypeError(
      `pins is ${pins === undefined ? "missing" : quote(pins)}. On an Uno, use pins: ${usual}.`,
    );
  }
  const named = twoChips ? { ...pins } : pinsByName(pins);
  const required: Record<string, Signal> = {
    [first]: dataOrInstruction,
    ...(twoChips && { cs1: "CS1", cs2: "CS2" }),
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

function resetWire(io: Io, module: GraphicModule, pins: GraphicLCDOptions["pins"]): Wires {
  if (pins === undefined) return {};
  if (Object.keys(pins ?? {}).join() === "rst")
    return { RST: resolvePin(io, "pins.rst", (pins as { rst: unknown }).rst) };
  throw new TypeError(
    `pins is for a module that is wired pin by pin, and not to SDA and SCL. This one has the ${module.controller}, so ` +
      "leave pins out. If it has a pin RES, give only that, as in pins: { rst: 4 }.",
  );
}

function refuseSpi(pins: unknown): void {
  const name = Object.keys(pins ?? {}).find((key) => SPI_PINS.test(key));
  if (!name) return;
  throw new RangeError(
    `pins.${name} is a line of SPI, which GraphicLCD does not drive: ${REASONS.SPI} Wire the module's parallel ` +
      "bus, or use its I2C kind.",
  );
}
