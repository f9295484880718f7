/** The kinds of item that keep no value. */
import { quote } from "../../checks";
import { onOrOff } from "./choice";
import { type Anything, COMMON_KEYS, type Kind, type PlainItem, unitOf } from "./kind";

/** A row that does something when it is selected. */
export interface ActionItem extends PlainItem {
  /** The function to call when the user selects the row. It may be async. */
  action(): Anything;
  /** A question to ask first, such as `"Erase all?"`. Default: none. */
  confirm?: string;
}

export const action: Kind = {
  name: "an action",
  keys: ["action", "confirm"],
  matches: (item) => "action" in item,
  traits(item) {
    const { confirm } = item;
    if (confirm !== undefined && (typeof confirm !== "string" || confirm.trim() === ""))
      throw new TypeError(`confirm must be a question, such as "Erase all?", not ${quote(confirm)}.`);
    return { action: { run: (): unknown => (item as unknown as ActionItem).action(), question: confirm } };
  },
};

/** A row that shows something live, such as a sensor. */
export interface ReadingItem extends PlainItem {
  /**
   * Your function that gives the reading. The menu calls it four times a second while the row shows. A number shows
   * with two decimals at most, or with three digits if it is below 1.
   */
  read(): Anything;
  /** A text to show after the reading, such as `"%"` or `" cm"`. Default: none. */
  unit?: string;
  /**
   * Your function that gives the text for a reading. `unit` still follows it. The menu does not call it while the
   * reading is missing.
   */
  format?(value: Anything): Anything;
}

export const reading: Kind = {
  name: "a reading",
  keys: ["read", "unit", "format"],
  matches: (item) => "read" in item,
  traits: (item) => ({
    unit: unitOf(item),
    reading: { read: (): unknown => (item as unknown as ReadingItem).read(), text: readingText },
  }),
};

/** A number has two decimals at most, or three figures if it is small. */
function readingText(value: unknown): string {
  if (typeof value === "boolean") return onOrOff(value);
  if (typeof value !== "number") return String(value);
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));
}

/** `entriesOf` checks its items, as it does the outermost ones. */
export const list: Kind = {
  name: "a list",
  keys: ["items"],
  matches: (item) => "items" in item,
  traits: () => ({ sign: "→", entries: [] }),
};

/** A row that has only a `label`, and perhaps `id` or `visible`. The marker skips it. */
export type HeadingItem = PlainItem & Partial<Record<"action" | "read" | "items", never>>;

export const heading: Kind = {
  name: "a heading",
  keys: [],
  matches: (item) => Object.keys(item).every((key) => COMMON_KEYS.includes(key)),
  traits: () => ({ isHeading: true }),
};
