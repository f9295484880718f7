import { type Command, Option } from "commander";
import type { Board } from "johnny-five";
import { CharLCD, type CharLCDOptions, GraphicLCD160x32, type GraphicLCD160x32Options } from "../api";
import { quote } from "../checks";
import { LAYOUT_NAMES } from "../modules/chip-layouts";
import { RECOMMENDED_PINS } from "../modules/headers";
import { parseModule, ROM_NAMES } from "../modules/part-number";

export type AnyLcd = CharLCD | GraphicLCD160x32;

export interface DisplayFlags {
  pins?: string;
  bits?: string;
  rw?: string;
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
    .option("--backlight <pin>", "this pin switches the backlight")
    .addOption(
      new Option("--controller <name>", "an I2C backpack: PCF8574, PCF8574A or MJKDZ").conflicts([
        "bits",
        "rw",
      ]),
    )
    .option("--address <address>", "the backpack's address, such as 0x27")
    .option("--rom <rom>", `a ROM other than the part number's: ${ROM_NAMES.join(", ")}`)
    .addOption(new Option("--layout <layout>", "a graphic module's chips").choices(LAYOUT_NAMES));
}

export function recipeFor(module: string, flags: DisplayFlags): Recipe {
  const { kind, name } = parseModule(module);
  const strangers =
    kind === "char" ? (["layout"] as const) : (["bits", "controller", "address", "rom"] as const);
  const stranger = strangers.find((flag) => flags[flag] !== undefined);
  if (stranger)
    throw new RangeError(`--${stranger} is not for a ${kind === "char" ? "character" : kind} module.`);

  const { graphic, fourBit, eightBit } = RECOMMENDED_PINS;
  const usual =
    kind === "graphic" ? graphic : flags.bits === "8" ? eightBit : [fourBit.rs, fourBit.en, ...fourBit.data];
  const controller = flags.controller ?? (flags.address === undefined ? undefined : "PCF8574");
  const pins = flags.pins === undefined ? (controller ? undefined : usual) : parsePins(flags.pins);
  const options = {
    module: name,
    pins: flags.rw === undefined ? pins : withRw(pins, flags.rw),
    controller,
    address: numberOrName(flags.address),
    backlight: numberOrName(flags.backlight),
    rom: flags.rom,
    layout: flags.layout,
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { className: kind === "char" ? "CharLCD" : "GraphicLCD160x32", options: Object.fromEntries(given) };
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

function numberOrName(text: string | undefined): number | string | undefined {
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
