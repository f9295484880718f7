import { checkBoolean, checkChoice, checkLevel, LONGEST_DELAY, quote } from "../checks";
import type { Display } from "../displays/display";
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
   * StandardFirmata. `"invert"` also shows light letters on dark. Default: `"invert"` with WinstarFirmata or on a
   * WG16032A, and otherwise `"marker"`.
   */
  highlight?: "marker" | "invert";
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
  "wrap",
];

/**
 * `oneWay` tells that the input moves in one direction only.
 * @internal
 */
export function behaviourOf(options: MenuOptions, oneWay = false): Behaviour {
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
    wraps: checkBoolean("wrap", options.wrap ?? oneWay),
  };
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
