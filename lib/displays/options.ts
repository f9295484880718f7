import type { Board } from "johnny-five";
import { type Pin, resolvePin } from "../board/pin-names";
import { checkBoolean, checkChoice, checkOptions, checkRange, LONGEST_DELAY, quote } from "../checks";
import { PACINGS } from "../bus/parallel-bus";
import { dataLines, type LightWire, type Signal, type Wires } from "../catalog/headers";
import type { Io } from "../link/io";

/** The long form of the option `backlight`, for a circuit that is not the usual one. */
export interface BacklightOptions {
  /**
   * The pin that switches the backlight's transistor. On a backpack, it is one of the outputs 0 to 7, and you can leave
   * it out.
   */
  pin?: Pin;
  /**
   * `"positive"` if a high pin turns the light on, and `"negative"` if a low pin does. Johnny-Five writes these as 0
   * and 1. Default `"positive"`.
   */
  polarity?: "positive" | "negative" | 0 | 1;
  /**
   * Never sets the pin high, because that damages some keypad shields. The pin is an input while the light is on, and
   * low while it is off. Default: `true` for pin 10 if `pins` is `[8, 9, 4, 5, 6, 7]`, and otherwise `false`.
   */
  shield?: boolean;
}

/** The options that every display takes. A wrong or misspelt option throws an error before any pin is touched. */
export interface DisplayOptions {
  /** The board that the display is wired to. Default: the sketch's first board that is still connected. */
  board?: Board;
  /** A name for the display, as on every Johnny-Five component. Default: Johnny-Five makes one up. */
  id?: string | number;
  /** Anything of your own, kept as `lcd.custom`. */
  custom?: Record<string, unknown>;
  /**
   * The part number on the back of the display, such as `"WH2004A-YYH-CT#"` or `"WG16032A"`. You can cut it short, as
   * in `"WH1602"`.
   */
  module?: string;
  /** The pin that switches the backlight. Default: none. */
  backlight?: Pin | BacklightOptions;
  /**
   * How often the picture is sent again, in milliseconds, to repair what electrical noise may have done. It goes in small
   * steps while the link is idle, and does not keep your sketch running. `false` turns it off. Default 30,000.
   */
  refreshEvery?: number | false;
}

export const COMMON_OPTIONS = ["board", "id", "custom", "module", "pins", "backlight", "refreshEvery"];

export function checkDisplayOptions(
  owner: string,
  options: Pick<DisplayOptions, "refreshEvery"> & { pacing?: unknown },
  own: readonly string[],
): void {
  checkOptions(owner, options, [...COMMON_OPTIONS, ...own]);
  const { refreshEvery = false } = options;
  if (refreshEvery !== false) checkRange("refreshEvery", refreshEvery, 1, LONGEST_DELAY);
  checkChoice("pacing", options.pacing ?? "auto", PACINGS);
}

/** The backlight option in its long form, with `usual` filling in what it leaves out. */
export function readBacklight(
  given: Pin | BacklightOptions,
  usual: Omit<LightWire, "pin">,
): Omit<LightWire, "pin"> & { pin: unknown } {
  const options = typeof given === "object" ? given : { pin: given };
  checkOptions("backlight", options, ["pin", "polarity", "shield"]);
  const polarity = options.polarity ?? Number(usual.activeLow);
  const activeLow = [1, "negative"].includes(
    checkChoice("backlight.polarity", polarity, ["positive", "negative", 0, 1]),
  );
  const shield = checkBoolean("backlight.shield", options.shield ?? (usual.shield && !activeLow));
  if (shield && activeLow)
    throw new RangeError("A keypad shield's backlight has no polarity. Leave one of them out.");
  return { pin: options.pin, activeLow, shield };
}

export function lightWire(
  io: Io,
  given?: Pin | BacklightOptions,
  shield = false,
  name = "The backlight's pin",
): LightWire | undefined {
  if (given === undefined) return undefined;
  const light = readBacklight(given, { activeLow: false, shield });
  return { ...light, pin: resolvePin(io, name, light.pin) };
}

/** A `pins` option in any of Johnny-Five's forms, as named lines and `data`. */
export function pinsByName(pins: object): Record<string, unknown> {
  if (Array.isArray(pins)) {
    const [rs, en, ...data] = pins as unknown[];
    if (data.length === 4 || data.length === 8) return { rs, en, data };
    throw new RangeError(
      `pins lists ${pins.length} pins, ${quote(pins)}. It needs six: RS, E, DB4, DB5, DB6 and DB7. With R/W on a ` +
        "pin, write { rs, rw, en, data: [d4, d5, d6, d7] }.",
    );
  }
  if (!Object.keys(pins).some((key) => /^d[4-7]$/.test(key))) return { ...pins };
  checkOptions("pins", pins, ["rs", "rw", "en", "en2", "d4", "d5", "d6", "d7"]);
  const { d4, d5, d6, d7, ...control } = pins as Record<string, unknown>;
  return { ...control, data: [d4, d5, d6, d7] };
}

/** Resolves the named lines of a `pins` option, and its `data`. */
export function resolveWires(
  io: Io,
  pins: Record<string, unknown>,
  lines: { required: Record<string, Signal>; optional: Record<string, Signal>; widths: readonly number[] },
): Wires {
  const { required, optional, widths } = lines;
  checkOptions("pins", pins, [...Object.keys(required), "data", ...Object.keys(optional)]);
  const wires: Wires = {};
  for (const [key, signal] of Object.entries({ ...required, ...optional })) {
    if (key in required || pins[key] !== undefined) wires[signal] = resolvePin(io, `pins.${key}`, pins[key]);
  }
  const { data } = pins;
  if (!Array.isArray(data) || !widths.includes(data.length)) {
    const forms = widths.map((width) => `${width} pins, DB${8 - width} to DB7`).join(", or ");
    throw new RangeError(`pins.data must list ${forms}, not ${quote(data)}.`);
  }
  for (const [i, line] of dataLines(data.length).entries())
    wires[line] = resolvePin(io, `The pin for ${line}`, data[i]);
  return wires;
}
