import { checkChoice, checkNumber, checkOptions, checkRange, messageOf, quote } from "../checks";

interface Labelled {
  /** The text on the left of the row. A declared icon can be in it, as `:heart:`. */
  label: string;
}

interface Setting<Value> extends Labelled {
  /** The menu keeps this up to date. */
  value: Value;
  /** Called once when the user has changed the value. It may be async. */
  onChange?(value: Value): unknown;
}

interface ActionItem extends Labelled {
  /** It may be async. */
  action(): unknown;
}

interface NumberItem extends Setting<number> {
  /** Default: no limit. */
  min?: number;
  /** Default: no limit. */
  max?: number;
  /** Default 1. */
  step?: number;
  /** Follows the value, as `"%"` or `" cm"` does. */
  unit?: string;
}

interface ChoiceItem<Choice> extends Setting<Choice> {
  choices: readonly Choice[];
}

interface ReadingItem extends Labelled {
  /** Called four times a second while the row shows. */
  read(): unknown;
  /** Follows the value, as `"%"` or `" cm"` does. */
  unit?: string;
}

interface ListItem extends Labelled {
  items: readonly MenuItem[];
}

export type MenuValue = boolean | number | string;

/** One row of a menu. Its keys say which kind it is. */
export type MenuItem =
  | ActionItem
  | Setting<boolean>
  | NumberItem
  | ChoiceItem<string>
  | ChoiceItem<number>
  | ReadingItem
  | ListItem;

/**
 * An item that has been checked. A value stays in the sketch's own object, where the sketch can read it.
 * @internal
 */
export type Entry = Labelled & { path: readonly string[] } & (
    | { kind: "action"; item: ActionItem }
    | { kind: "reading"; item: ReadingItem; unit: string }
    | { kind: "list"; item: ListItem; entries: Entry[] }
    | { kind: "boolean"; item: Setting<MenuValue> }
    | { kind: "choice"; item: Setting<MenuValue>; choices: readonly MenuValue[] }
    | { kind: "number"; item: Setting<MenuValue>; min: number; max: number; step: number; unit: string }
  );

/** @internal */
export type SettingEntry = Extract<Entry, { item: { value: unknown } }>;

const KEYS = {
  action: ["action"],
  reading: ["read", "unit"],
  list: ["items"],
  choice: ["choices", "value", "onChange"],
  boolean: ["value", "onChange"],
  number: ["value", "min", "max", "step", "unit", "onChange"],
};

/** The keys that take a function, each with an example. */
const FUNCTIONS = {
  action: "() => led.toggle()",
  read: "() => sensor.value",
  onChange: "(value) => console.log(value)",
};

/** Every key of any kind, so that a misspelt one is named before its absence is. */
const ALL_KEYS = ["label", ...new Set(Object.values(KEYS).flat())];

/** Finer steps than this are lost in a number's own rounding. */
const FINEST_STEP = 1e-9;

type Given = Record<string, unknown>;

/**
 * Checks a list of items and all the lists in it.
 * @internal
 */
export function entriesOf(items: unknown, path: string[] = [], outer: unknown[] = []): Entry[] {
  const owner = path.length > 0 ? `The menu item ${nameOf(path)}` : "A menu";
  if (!Array.isArray(items)) {
    throw new TypeError(
      `${owner} needs items, a list such as [{ label: "Go", action: () => {} }], not ${quote(items)}.`,
    );
  }
  if (outer.includes(items)) throw new RangeError(`${owner} contains itself. A list cannot be its own item.`);
  return Array.from(items, (item: Given | null | undefined, index) => {
    const label = item?.label;
    if (!item || typeof label !== "string" || label.trim() === "") {
      const place = `Item ${index + 1} of ${path.length > 0 ? nameOf(path) : "the menu"}`;
      throw new TypeError(
        `${place} needs a label, as in { label: "Speed", value: 5 }. It is ${quote(item)}.`,
      );
    }
    const here = [...path, label];
    const entry = naming(here, () => entryOf(here, item));
    if (entry.kind === "list") entry.entries = entriesOf(item.items, here, [...outer, items]);
    return entry;
  });
}

/** @internal */
export function isSetting(entry: Entry): entry is SettingEntry {
  return entry.kind === "boolean" || entry.kind === "choice" || entry.kind === "number";
}

/** @internal */
export function checkValue(entry: SettingEntry, value: unknown): MenuValue {
  if (entry.kind !== "number")
    return checkChoice("value", value, entry.kind === "choice" ? entry.choices : [true, false]);
  return checkRange("value", checkNumber("value", value), entry.min, entry.max);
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
  return path.map(quote).join(" > ");
}

function entryOf(path: string[], item: Given): Entry {
  checkOptions("it", item, ALL_KEYS);
  const kind = kindOf(item);
  checkOptions(`${kind === "action" ? "an" : "a"} ${kind}`, item, ["label", ...KEYS[kind]]);
  for (const [key, example] of Object.entries(FUNCTIONS)) {
    const optional = key === "onChange" && item[key] === undefined;
    if (!KEYS[kind].includes(key) || optional || typeof item[key] === "function") continue;
    throw new TypeError(`${key} must be a function, such as ${example}, not ${quote(item[key])}.`);
  }
  const { unit = "" } = item;
  if (typeof unit !== "string") throw new TypeError(`unit must be text, such as "%", not ${quote(unit)}.`);
  const entry = {
    kind,
    label: item.label,
    path,
    item,
    unit,
    ...(kind === "number" && rangeOf(item)),
    ...(kind === "choice" && { choices: choicesOf(item.choices) }),
  } as unknown as Entry;
  if (!isSetting(entry)) return entry;
  checkValue(entry, item.value);
  if (Object.isFrozen(item)) throw new TypeError("it is frozen, so its value cannot change.");
  return entry;
}

function kindOf(item: Given): Entry["kind"] {
  const kind = (["list", "action", "reading", "choice"] as const).find((each) => KEYS[each][0] in item);
  if (kind) return kind;
  if (typeof item.value === "boolean") return "boolean";
  if (typeof item.value === "number") return "number";
  throw new TypeError(
    "value" in item
      ? `value must be a number, true or false, or one of its choices, not ${quote(item.value)}.`
      : "it needs one of action, value, read and items.",
  );
}

function rangeOf(item: Given): { min: number; max: number; step: number } {
  const min = item.min === undefined ? -Infinity : checkNumber("min", item.min);
  const max = item.max === undefined ? Infinity : checkNumber("max", item.max);
  if (min > max) throw new RangeError(`min is ${min}, which is above its max of ${max}.`);
  const step = checkNumber("step", item.step ?? 1);
  if (step <= 0) throw new RangeError(`step must be above 0, not ${step}.`);
  if (step < FINEST_STEP) throw new RangeError(`step must be at least ${FINEST_STEP}, not ${step}.`);
  return { min, max, step };
}

function choicesOf(choices: unknown): MenuValue[] {
  const isChoice = (choice: unknown) => typeof choice === "string" || Number.isFinite(choice);
  const list: unknown[] = Array.isArray(choices) ? Array.from(choices) : [];
  if (list.length === 0 || !list.every(isChoice))
    throw new TypeError(
      `choices must list words or numbers, as ["eco", "sport"] does, not ${quote(choices)}.`,
    );
  const twice = list.find((choice, index) => list.indexOf(choice) < index);
  if (twice !== undefined) throw new RangeError(`choices has ${quote(twice)} twice.`);
  return list as MenuValue[];
}
