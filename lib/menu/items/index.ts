import { checkBoolean, checkOptions, messageOf, quote } from "../../checks";
import { choice, type ChoiceItem, toggle, type ToggleItem } from "./choice";
import {
  COMMON_KEYS,
  type Entry,
  everyEntry,
  type Given,
  isSetting,
  type Kind,
  type PlainItem,
} from "./kind";
import { number, type NumberItem } from "./number";
import { action, type ActionItem, heading, type HeadingItem, list, reading, type ReadingItem } from "./plain";
import { text, type TextItem } from "./text";
import { time, type TimeItem } from "./time";

/** One row of a menu. Its properties say which kind it is. */
export type MenuItem =
  | ActionItem
  | ToggleItem
  | NumberItem
  | ChoiceItem<string>
  | ChoiceItem<number>
  | TextItem
  | TimeItem
  | ReadingItem
  | ListItem
  | HeadingItem;

/** A row that opens a list of more rows. */
export interface ListItem extends PlainItem {
  /** The rows that show when the user selects this one. */
  items: readonly MenuItem[];
}

type GivenWithLabel = Given & { label: string };

/** An item is of the first kind that matches it. */
const KINDS = [list, action, reading, choice, time, text, toggle, number, heading];

/** Every key of any kind, so that a misspelt one is named before its absence is. */
const ALL_KEYS = [...new Set([...COMMON_KEYS, ...KINDS.flatMap(({ keys }) => keys)])];

/** The keys that take a function, each with an example. */
const FUNCTIONS = Object.entries({
  action: "() => led.toggle()",
  read: "() => sensor.value",
  onChange: "(value) => console.log(value)",
  onInput: "(angle) => servo.to(angle)",
  format: '(on) => (on ? "yes" : "no")',
  visible: "() => motor.isOn",
});

/** The most items and choices in a whole menu, and the most lists within one another. */
const MOST_ITEMS = 100_000;
/** @internal */
export const DEEPEST = 50;

/**
 * Checks a list of items and all the lists in it.
 * @internal
 */
export function entriesOf(outermost: unknown): Entry[] {
  const open: unknown[] = [];
  let spent = 0;
  const spend = (count: number) => {
    if ((spent += count) <= MOST_ITEMS) return;
    throw new RangeError(
      `A menu can have ${MOST_ITEMS.toLocaleString("en")} items and choices in all, and this one has more.`,
    );
  };
  const walk = (items: unknown, parent?: Entry): Entry[] => {
    checkList(items, open, parent);
    spend(items.length);
    open.push(items);
    const labelled = Array.from(items, (item, index) => checkLabel(item, index, parent));
    let above: Entry | undefined;
    const entries = stepsTo(labelled).map((steps, index) => {
      const [item, path] = [labelled[index], [...(parent?.path ?? []), ...steps]];
      const entry = naming(path, () => entryOf(item, { path, parent }, spend));
      if (entry.isHeading) above = entry;
      else entry.heading = above;
      if (entry.entries) entry.entries = walk(item.items, entry);
      return entry;
    });
    open.pop();
    return entries;
  };
  try {
    const entries = walk(outermost);
    checkIds(everyEntry(entries));
    return entries;
  } catch (error) {
    // A nested list would push the sketch's line out of the stack.
    if (error instanceof Error) Error.captureStackTrace(error);
    throw error;
  }
}

/** An id stands in for a label, so it must differ from every other id, and from the label of an item that has none. */
function checkIds(all: readonly Entry[]): void {
  const names = new Map(all.filter(({ id }) => id === undefined).map((entry) => [entry.label, entry]));
  for (const entry of all) {
    if (entry.id === undefined) continue;
    const other = names.get(entry.id);
    if (other)
      throw new RangeError(
        `The menu item ${nameOf(entry.path)}: its id ${quote(entry.id)} is already the ` +
          `${other.id === undefined ? "label" : "id"} of ${nameOf(other.path)}. Give each item a name of its own.`,
      );
    names.set(entry.id, entry);
  }
}

/**
 * Runs a check, and puts the item's label in front of its complaint.
 * @internal
 */
export function naming<Result>(path: readonly string[], check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (error instanceof Error) error.message = `The menu item ${nameOf(path)}: ${messageOf(error)}`;
    throw error;
  }
}

/** @internal */
export function nameOf(path: readonly string[]): string {
  const labels = path.map(quote);
  return (labels.length > 5 ? [...labels.slice(0, 2), "…", ...labels.slice(-2)] : labels).join(" > ");
}

function checkList(items: unknown, open: readonly unknown[], parent?: Entry): asserts items is unknown[] {
  const owner = () => (parent ? `The menu item ${nameOf(parent.path)}` : "A menu");
  if (!Array.isArray(items)) {
    throw new TypeError(
      `${owner()} needs items, a list such as [{ label: "Go", action: () => {} }], not ${quote(items)}.`,
    );
  }
  if (open.includes(items))
    throw new RangeError(`${owner()} contains itself. A list cannot be its own item.`);
  if (open.length > DEEPEST)
    throw new RangeError(`${owner()} is too deep. A menu can have ${DEEPEST} lists within one another.`);
}

/** The labels that lead from a list to each of its items. Items with the same label are told apart by their headings. */
function stepsTo(items: readonly GivenWithLabel[]): string[][] {
  const counts = new Map<string, number>();
  for (const item of items)
    if (!heading.matches(item)) counts.set(item.label, (counts.get(item.label) ?? 0) + 1);
  let above: string[] = [];
  return items.map((item) => {
    if (heading.matches(item)) return (above = [item.label]);
    return counts.get(item.label) === 1 ? [item.label] : [...above, item.label];
  });
}

function checkLabel(item: unknown, index: number, parent?: Entry): GivenWithLabel {
  const label = (item as Given | null | undefined)?.label;
  if (typeof label === "string" && label.trim() !== "") return item as GivenWithLabel;
  const place = `Item ${index + 1} of ${parent ? nameOf(parent.path) : "the menu"}`;
  throw new TypeError(`${place} needs a label, as in { label: "Speed", value: 5 }. It is ${quote(item)}.`);
}

function entryOf(
  item: GivenWithLabel,
  place: Pick<Entry, "path" | "parent">,
  spend: (count: number) => void,
): Entry {
  checkOptions("it", item, ALL_KEYS);
  const kind = kindOf(item);
  const keys = [...COMMON_KEYS, ...kind.keys];
  checkOptions(kind.name, item, keys);
  for (const [key, example] of FUNCTIONS) {
    // A kind's first key is the one that it cannot do without.
    const leftOut = item[key] === undefined && key !== kind.keys[0];
    if (!keys.includes(key) || leftOut || typeof item[key] === "function") continue;
    throw new TypeError(`${key} must be a function, such as ${example}, not ${quote(item[key])}.`);
  }
  const { label, id } = item;
  if (id !== undefined && (typeof id !== "string" || id.trim() === ""))
    throw new TypeError(`id must be a name, such as "step-3", not ${quote(id)}.`);
  checkBoolean("save", item.save ?? true);
  const entry: Entry = { kind, item, label, id, ...place, ...kind.traits(item, spend) };
  if (!isSetting(entry)) return entry;
  entry.setting.check(item.value);
  if (Object.isFrozen(item)) throw new TypeError("it is frozen, so its value cannot change.");
  return entry;
}

function kindOf(item: Given): Kind {
  const kind = KINDS.find((each) => each.matches(item));
  if (kind) return kind;
  if (!("value" in item)) throw new TypeError("it needs one of action, value, read and items.");
  const hint =
    typeof item.value === "string" ? " For text add maxLength, and for a time add time: true." : "";
  throw new TypeError(
    `value must be a number, true or false, or one of its choices, not ${quote(item.value)}.${hint}`,
  );
}
