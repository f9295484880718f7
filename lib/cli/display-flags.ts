import { type Command, Option } from "commander";
import type { Board } from "johnny-five";
import { CharLCD, type CharLCDOptions, GraphicLCD160x32, type GraphicLCD160x32Options } from "../api";
import { quote } from "../checks";
import { LAYOUT_NAMES } from "../modules/chip-layouts";
import { controllersOf, KEYPAD_SHIELD, RECOMMENDED_PINS } from "../modules/headers";
import { type Module, parseModule, ROM_CHOICES } from "../modules/part-number";

export type AnyLcd = CharLCD | GraphicLCD160x32;

export interface DisplayFlags {
  pins?: string;
  bits?: string;
  rw?: string;
  shield?: boolean;
  backlight?: string;
  controller?: string;
  address?: string;
  rom?: string;
  layout?: string;
}

/** A display as the command line describes it. */
export interface Recipe {
  className: "CharLCD" | "GraphicLCD160x32";
  options: Record<string, unknown>;
}

export function withDisplayFlags(command: Command): Command {
  return command
    .optionsGroup("Wiring (default: the recommended one, as `wiring` prints it):")
    .option("--pins <pins>", 'as in a sketch: 7,8,9,10,11,12 or "{ rs: 7, en: 8, data: [9, 10, 11, 12] }"')
    .addOption(
      new Option("--bits <n>", "a character module's data lines").choices(["4", "8"]).conflicts("pins"),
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
    .addOption(
      new Option(
        "--controller <name>",
        "on I2C: PCF8574, PCF8574A, MJKDZ, MCP23008, MCP23017, RW1063 or JHD1313M1",
      ).conflicts(["bits", "rw"]),
    )
    .option("--address <address>", "the I2C address, such as 0x27")
    .option("--rom <rom>", `a ROM other than the part number's: ${ROM_CHOICES.join(", ")}`)
    .addOption(new Option("--layout <layout>", "a graphic module's chips").choices(LAYOUT_NAMES));
}

export function recipeFor(number: string, flags: DisplayFlags): Recipe {
  const module = parseModule(number);
  const { kind } = module;
  if (module.mismatch) throw new RangeError(module.mismatch);
  const strangers =
    kind === "char" ? (["layout"] as const) : (["bits", "controller", "address", "rom", "shield"] as const);
  const stranger = strangers.find((flag) => flags[flag] !== undefined);
  if (stranger)
    throw new RangeError(`--${stranger} is not for a ${kind === "char" ? "character" : kind} module.`);

  const builtIn = kind === "char" ? module.controller : undefined;
  const parallel = (["bits", "rw", "shield"] as const).find((flag) => flags[flag] !== undefined);
  if (builtIn && parallel)
    throw new RangeError(`--${parallel} is not for the ${module.typed}, an I2C module.`);
  const controller = flags.controller ?? builtIn ?? (flags.address === undefined ? undefined : "PCF8574");
  const pins =
    flags.pins === undefined ? (controller ? undefined : usualPins(module, flags)) : parsePins(flags.pins);
  const options = {
    // The rest of a number that was cut short is a guess, which must not end up in a sketch.
    module: module.typed,
    pins: flags.rw === undefined ? pins : withRw(pins, flags.rw),
    controller,
    address: numberOrName(flags.address),
    backlight: parseBacklight(flags.backlight) ?? (flags.shield ? KEYPAD_SHIELD.light : undefined),
    rom: flags.rom,
    layout: flags.layout,
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { className: kind === "char" ? "CharLCD" : "GraphicLCD160x32", options: Object.fromEntries(given) };
}

function usualPins(module: Module, { bits, shield }: DisplayFlags): unknown {
  const { graphic, fourBit, eightBit, en2 } = RECOMMENDED_PINS;
  if (module.kind === "graphic") return graphic;
  if (shield) return KEYPAD_SHIELD.pins;
  const { rs, en, data } = bits === "8" ? eightBit : fourBit;
  if (controllersOf(module) === 2) return { rs, en, en2: en2[bits === "8" ? 8 : 4], data };
  return bits === "8" ? eightBit : [rs, en, ...data];
}

function parseBacklight(text: string | undefined): unknown {
  const pins = text?.split(",").map((pin) => numberOrName(pin.trim())) ?? [];
  if (pins.length <= 1) return pins[0];
  if (pins.length === 3) return { red: pins[0], green: pins[1], blue: pins[2] };
  throw new RangeError(
    `--backlight ${quote(text)} must be one pin, or three for red, green and blue: 3,5,6.`,
  );
}

export function makeDisplay(board: Board, { className, options }: Recipe): AnyLcd {
  const all: unknown = { ...options, board };
  return className === "CharLCD"
    ? new CharLCD(all as CharLCDOptions)
    : new GraphicLCD160x32(all as GraphicLCD160x32Options);
}

/** The lines of a sketch that make this display. */
export function sourceOf({ className, options }: Recipe): string[] {
  const literal = (key: string, value: unknown) =>
    key === "address"
      ? `0x${Number(value).toString(16).toUpperCase()}`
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
