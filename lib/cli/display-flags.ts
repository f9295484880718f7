import { type Command, Option } from "commander";
import type { Board } from "johnny-five";
import { CharLCD, GraphicLCD, GraphicLCD160x32 } from "../api";
import { hex, messageOf, numeric, quote } from "../checks";
import { chipsFor, LAYOUT_NAMES } from "../catalog/chip-layouts";
import type { Module } from "../catalog/display-config";
import { COM_PINS, type GraphicModule } from "../catalog/graphic-modules";
import { looksGraphic } from "../catalog/graphic-number";
import { controllersOf, KEYPAD_SHIELD, RECOMMENDED_PINS } from "../catalog/headers";
import { type CharModule, ROM_CHOICES } from "../catalog/part-number";
import * as controllers from "../controllers";
import { graphicModuleOf, incompatibilityOf, parseCharModule } from "../displays/modules";

export type AnyLcd = CharLCD | GraphicLCD;

const CLASSES = { CharLCD, GraphicLCD, GraphicLCD160x32 };

export interface DisplayFlags {
  pins?: string;
  bits?: string;
  rw?: string;
  shield?: boolean;
  backlight?: string;
  controller?: string;
  address?: string;
  rom?: string;
  contrast?: string;
  layout?: string;
  width?: string;
  height?: string;
  selects?: string;
  comPins?: string;
  columnOffset?: string;
}

/** A display as the command line describes it. */
export interface DisplaySetup {
  className: keyof typeof CLASSES;
  /** What was typed of the part number, or another brand's controller and size. */
  name: string;
  options: Record<string, unknown>;
  /** What the usual wiring would destroy. The display warns of each as it starts. */
  hazards: readonly string[];
}

export function withDisplayFlags(command: Command): Command {
  return command
    .optionsGroup("Wiring (default: the recommended one, as `wiring` prints it):")
    .option("--pins <pins>", 'as in a sketch: 7,8,9,10,11,12 or "{ rs: 7, en: 8, data: [9, 10, 11, 12] }"')
    .addOption(
      new Option("--bits <n>", "the data lines, where there is a choice")
        .choices(["4", "8"])
        .conflicts("pins"),
    )
    .option("--rw <pin>", "R/W is on this pin instead of ground, which allows a self-test")
    .option(
      "--backlight <pin>",
      "this pin switches the backlight; three, such as 3,5,6, are red, green and blue",
    )
    .addOption(
      new Option("--shield", "an LCD keypad shield: its pins, and its backlight on 10").conflicts([
        "pins",
        "bits",
        "rw",
        "controller",
        "address",
      ]),
    )
    .option(
      "--controller <name>",
      `a character module's chip on I2C: PCF8574, PCF8574A, MJKDZ, MCP23008, MCP23017, RW1063, ST7032 or JHD1313M1. A graphic module's: ${controllers.CONTROLLER_NAMES.join(", ")}`,
    )
    .option("--address <address>", "the I2C address, such as 0x27")
    .option("--rom <rom>", `a ROM other than the part number's: ${ROM_CHOICES.join(", ")}`)
    .option("--contrast <level>", "from 0 to 255, for an ST7032 or an I2C OLED")
    .option("--width <dots>", "the dots across another brand's graphic module")
    .option("--height <dots>", "the dots down it")
    .addOption(
      new Option("--selects <level>", "the level that selects a KS0108's chips").choices(["high", "low"]),
    )
    .addOption(
      new Option("--com-pins <order>", "how an I2C OLED's rows are joined to its chip").choices(COM_PINS),
    )
    .option("--column-offset <dots>", "moves an I2C OLED's picture to the right")
    .addOption(
      new Option("--layout <layout>", "the chips of a 160x32 with the SBN1661G").choices(LAYOUT_NAMES),
    );
}

/** How other brands are labelled, which gives a size and no more: 128x64, or LCD12864. */
const ONLY_A_SIZE = /^(?<width>\d{2,3})x(?<height>\d{2})$|^(?!W)\D*12864/i;

/** The argument is a part number, or another brand's controller or size. */
export function setupFor(argument: string, flags: DisplayFlags): DisplaySetup {
  const size = ONLY_A_SIZE.exec(argument);
  if (!size && !controllers.isControllerName(argument) && !looksGraphic(argument))
    return charSetup(parseCharModule(argument), flags);
  const { controller, width = size?.groups?.width, height = size?.groups?.height } = flags;
  try {
    return graphicSetup(
      graphicModuleOf({ module: size && controller ? undefined : argument, controller, width, height }),
      flags,
    );
  } catch (error) {
    // The constructor's reasons, with the flag in place of the option.
    throw new RangeError(messageOf(error).replace(" as controller,", " as --controller,"), { cause: error });
  }
}

function charSetup(module: CharModule, flags: DisplayFlags): DisplaySetup {
  if (module.mismatch) throw new RangeError(module.mismatch);
  refuse(flags, ["layout", "width", "height", "selects", "comPins", "columnOffset"], "a character module");
  const builtIn = controllers.charControllerOf(module).facts.i2c?.chip;
  if (builtIn) refuse(flags, ["bits", "rw", "shield"], `the ${module.typed}, an I2C module`);
  if (flags.controller !== undefined) refuse(flags, ["bits", "rw"], "a character module with --controller");
  const controller = flags.controller ?? builtIn ?? (flags.address === undefined ? undefined : "PCF8574");
  const incompatibility = incompatibilityOf(module, controllers.i2cInterfaceNamed(controller));
  if (incompatibility) throw new RangeError(incompatibility);
  return setupOf("CharLCD", module, {
    // The rest of a number that was cut short is a guess, which must not end up in a sketch.
    module: module.typed,
    pins: pinsOf(flags, controller ? undefined : usualPins(module, flags)),
    controller,
    address: numberOrName(flags.address),
    backlight: parseBacklight(flags.backlight) ?? (flags.shield ? KEYPAD_SHIELD.light : undefined),
    rom: flags.rom,
    contrast: numberOrName(flags.contrast),
  });
}

/** The constructor refuses the options that this controller has no use for. */
function graphicSetup(module: GraphicModule, flags: DisplayFlags): DisplaySetup {
  const { typed, controller, width, height } = module;
  const { dataLines, layouts, i2c } = controllers.graphicControllerNamed(controller).facts;
  const options = typed
    ? { module: typed, controller: flags.controller && controller }
    : { controller, width, height };
  if (module.mismatch) throw new RangeError(module.mismatch);
  refuse(flags, ["rom", "shield"], "a graphic module");
  if (i2c) refuse(flags, ["bits", "rw"], `the ${controller}, which is on I2C`);
  if (flags.bits === "4" && !dataLines.includes(4))
    refuse(flags, ["bits"], `a graphic module with the ${controller}, which needs all 8 data lines`);
  const plain160x32 = layouts && [options.controller, flags.address, flags.selects].every((given) => !given);
  return setupOf(plain160x32 ? "GraphicLCD160x32" : "GraphicLCD", module, {
    ...options,
    pins: pinsOf(flags, i2c ? undefined : usualGraphicPins(module, flags.bits)),
    address: numberOrName(flags.address),
    selects: flags.selects,
    comPins: flags.comPins,
    columnOffset: numeric(flags.columnOffset),
    backlight: parseBacklight(flags.backlight),
    layout: flags.layout,
    contrast: numberOrName(flags.contrast),
  });
}

function setupOf(
  className: DisplaySetup["className"],
  module: Module,
  options: DisplaySetup["options"],
): DisplaySetup {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const { hazards = [] } = module;
  return { className, name: module.typed || module.name, options: Object.fromEntries(given), hazards };
}

function refuse(flags: DisplayFlags, names: (keyof DisplayFlags)[], what: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw new RangeError(`--${given.replace(/[A-Z]/, "-$&").toLowerCase()} is not for ${what}.`);
}

function pinsOf(flags: DisplayFlags, usual: unknown): unknown {
  const pins = flags.pins === undefined ? usual : parsePins(flags.pins);
  return flags.rw === undefined ? pins : withRw(pins, flags.rw);
}

function usualPins(module: CharModule, { bits, shield }: DisplayFlags): unknown {
  const { fourBit, eightBit, en2 } = RECOMMENDED_PINS;
  if (shield) return KEYPAD_SHIELD.pins;
  const { rs, en, data } = bits === "8" ? eightBit : fourBit;
  if (controllersOf(module) === 2) return { rs, en, en2: en2[bits === "8" ? 8 : 4], data };
  return bits === "8" ? eightBit : [rs, en, ...data];
}

/** The recommended pins for a module that is not on I2C. It gets as few data lines as it can take. */
function usualGraphicPins(module: GraphicModule, bits: string | undefined): unknown {
  const { graphic, twoChips, twoChipsFourBit, fourBit, eightBit } = RECOMMENDED_PINS;
  const { facts } = controllers.graphicControllerNamed(module.controller);
  if (facts.needsCl) return graphic;
  const wide = bits === "8" || !facts.dataLines.includes(4);
  if (chipsFor(module, facts).length > 1) return wide ? twoChips : twoChipsFourBit;
  return wide ? eightBit : [fourBit.rs, fourBit.en, ...fourBit.data];
}

function parseBacklight(text: string | undefined): unknown {
  const pins = text?.split(",").map((pin) => numberOrName(pin.trim())) ?? [];
  if (pins.length <= 1) return pins[0];
  if (pins.length === 3) return { red: pins[0], green: pins[1], blue: pins[2] };
  throw new RangeError(
    `--backlight ${quote(text)} must be one pin, or three for red, green and blue: 3,5,6.`,
  );
}

export function makeDisplay(board: Board, { className, options }: DisplaySetup): AnyLcd {
  return new CLASSES[className]({ ...options, board } as never);
}

/** The lines of a sketch that make this display. */
export function sourceOf({ className, options }: DisplaySetup): string[] {
  const literal = (key: string, value: unknown) =>
    key === "address"
      ? hex(Number(value))
      : JSON.stringify(value)
          .replace(/"(\w+)":/g, "$1: ")
          .replace(/[,{]/g, "$& ")
          .replace("}", " }");
  const lines = Object.entries(options).map(([key, value]) => `  ${key}: ${literal(key, value)},`);
  return [`const lcd = new ${className}({`, ...lines, "});"];
}

export function numberOrName(text: string | undefined): number | string | undefined {
  return text !== undefined && /^(0x[\da-f]+|\d+)$/i.test(text) ? Number(text) : text;
}

function withRw(pins: unknown, rw: string): object {
  if (!Array.isArray(pins)) return { ...(pins as object), rw: numberOrName(rw) };
  const [rs, en, ...data] = pins as unknown[];
  return { rs, rw: numberOrName(rw), en, data };
}

/** Reads a JavaScript literal whose quotes the shell may have eaten. */
function parsePins(text: string): unknown {
  const bare = text
    .replace(/["']/g, "")
    .replace(/^\s*pins:|,\s*$/g, "")
    .trim();
  const bracketed = /^[[{]/.test(bare)
    ? bare
    : bare.includes(":")
      ? `{${bare}}`
      : `[${bare.split(/[\s,]+/).join()}]`;
  try {
    return JSON.parse(bracketed.replace(/\b[a-z]\w*/gi, '"$&"').replace(/,(?=\s*[\]}])/g, ""));
  } catch {
    throw new RangeError(
      `--pins ${quote(text)} cannot be read. Write 7,8,9,10,11,12, or "{ rs: 7, en: 8, data: [9, 10, 11, 12] }".`,
    );
  }
}
