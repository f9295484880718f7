import { checkBoolean, checkChoice, checkLevel, LONGEST_DELAY, quote } from "../checks";
import type { Display } from "../displays/display";
import type { Font } from "../surface/fonts/font";
import type { FontName } from "../surface/fonts/named";
import { Typeface } from "../surface/fonts/typeface";
import type { Grid } from "../surface/widgets/grid";
import type { MenuInput } from "./inputs";
import type { MenuItem } from "./items";
import type { Anything } from "./items/kind";

/** The options of `Menu`. */
export interface MenuOptions {
  /** The display to show the menu on. The menu takes its whole screen. */
  lcd: Display;
  /** The rows of the menu. */
  items: readonly MenuItem[];
  /** What works the menu. Default: nothing, so your sketch must call `up()`, `down()`, `select()` and `back()`. */
  input?: MenuInput;
  /**
   * Your function that draws the home screen, which shows while the menu is shut. The menu calls it four times a
   * second. Give a list of functions for several screens. Default: there is none, and the menu starts open.
   */
  home?: (() => Anything) | readonly (() => Anything)[];
  /** Shows the next home screen after this many milliseconds. Default: only up and down change the screen. */
  rotate?: number;
  /**
   * Goes to the home screen after this many milliseconds with no key, and cancels any edit. With no `home`, it goes to
   * the first item. Default: never.
   */
  timeout?: number;
  /**
   * Turns the backlight off after this many milliseconds with no key. On an OLED, it turns the screen off. Default:
   * never.
   */
  sleep?: number;
  /** A JSON file that keeps the values for the next start, such as `"settings.json"`. Default: none are kept. */
  save?: string;
  /**
   * How a graphic display shows the chosen row. `"marker"` shows only the `>`, and is much quicker with
   * StandardFirmata. `"invert"` also shows light letters on dark. Default: `"invert"` with WinstarFirmata, and
   * otherwise `"marker"`.
   */
  highlight?: "marker" | "invert";
  /**
   * On a graphic display: a built-in font's name, or a font from `loadFont`. A taller font gives fewer rows. Default: the
   * 5x7 that `print` uses.
   */
  font?: FontName | Font;
  /**
   * Makes the top row name the list that is open, if the menu has four rows or more. The outermost list is called
   * "Menu". Default `false`.
   */
  title?: boolean;
  /**
   * Whether the marker jumps from the last item to the first, and a number from one end of its range to the other.
   * Default: `true` with only two buttons, and otherwise `false`.
   */
  wrap?: boolean;
}

/** @internal */
export interface Behaviour extends Pick<MenuOptions, "rotate" | "timeout" | "sleep" | "save" | "highlight"> {
  homes: readonly (() => unknown)[];
  wraps: boolean;
  title: boolean;
  face?: Typeface;
}

/** @internal */
export const MENU_OPTIONS = [
  "lcd",
  "items",
  "input",
  "home",
  "rotate",
  "timeout",
  "sleep",
  "save",
  "highlight",
  "font",
  "title",
  "wrap",
];

/**
 * `oneWay` tells that the input moves in one direction only.
 * @internal
 */
export function behaviourOf(options: MenuOptions, grid: Grid, oneWay = false): Behaviour {
  const { save, highlight } = options;
  const homes = homesOf(options.home);
  const [rotate, timeout, sleep] = (["rotate", "timeout", "sleep"] as const).map((key) =>
    options[key] === undefined ? undefined : checkLevel(key, options[key], 1, LONGEST_DELAY),
  );
  if (rotate !== undefined && !Array.isArray(options.home))
    throw new TypeError(
      "rotate turns home screens, so it needs a list of them, as in home: [first, second].",
    );
  if (save !== undefined && (typeof save !== "string" || save.trim() === "" || save.includes("\0")))
    throw new TypeError(`save must be the name of a file, such as "settings.json", not ${quote(save)}.`);
  if (highlight !== undefined) checkChoice("highlight", highlight, ["marker", "invert"]);
  return {
    homes,
    rotate,
    timeout,
    sleep,
    save,
    highlight,
    face: options.font === undefined ? undefined : typefaceOf(options.font, grid),
    title: checkBoolean("title", options.title ?? false),
    wraps: checkBoolean("wrap", options.wrap ?? oneWay),
  };
}

function typefaceOf(font: unknown, { dots }: Grid): Typeface {
  if (!dots)
    throw new TypeError("font needs a graphic display. A character display has only its own letters.");
  const face = new Typeface(font, false);
  if (face.font.height <= dots.height) return face;
  throw new RangeError(
    `font is ${face.font.height} dots high, and this display has only ${dots.height}. Choose a smaller one.`,
  );
}

function homesOf(home: unknown): (() => unknown)[] {
  if (home === undefined) return [];
  const homes: unknown[] = Array.isArray(home) ? Array.from(home) : [home];
  if (homes.length > 0 && homes.every((each) => typeof each === "function"))
    return homes as (() => unknown)[];
  throw new TypeError(
    `home must be a function, such as () => lcd.printLine(0, "Hi"), or a list of them, not ${quote(home)}.`,
  );
}
