/** What the kinds of item have in common, and what the menu needs of each. */
import { quote } from "../../checks";

/** What a row can have as its value. */
export type MenuValue = boolean | number | string;

/**
 * What a sketch's function gives. With any other type, TypeScript refuses a function that uses the menu's own variable.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Anything = any;

/** What every row has. */
export interface Labelled {
  /** The text on the left of the row. A declared icon can be in it, as `:heart:`. */
  label: string;
  /**
   * Its name in the settings file, and for `get()` and `set()`. With an id, a saved value stays with its item through any
   * new label or place. On a list or a heading, it does that for the items under it. Default: the label is the name.
   */
  id?: string;
  /** Your function that says whether the row shows. A hidden item keeps its value. Default: the row always shows. */
  visible?(): Anything;
}

/** A row that keeps no value. */
export interface PlainItem extends Labelled {
  /**
   * It keeps no value. TypeScript tells the kinds of item apart by this.
   * @hidden
   */
  value?: never;
}

/** What every row with a value has. */
export interface ValueItem<Value> extends Labelled {
  /** The value to start with. The menu keeps this up to date. */
  value: Value;
  /**
   * With `false`, the value is never saved, so it starts from your sketch's each time. Use it for a switch that must not
   * come on by itself. Default `true`.
   */
  save?: boolean;
  /**
   * Your function that gets the new value. The menu calls it once, when the user confirms the value. It may be async.
   */
  onChange?(value: Value): Anything;
  /** Your function that gets the value at each step of an edit. If the user cancels the edit, it gets the old value. */
  onInput?(value: Value): Anything;
  /**
   * Your function that gives the text for a value. `unit` still follows it. While the user edits a text or a time, that
   * shows as it is.
   */
  format?(value: Value): Anything;
}

/** An item as the sketch gave it, before it has been checked. */
export type Given = Record<string, unknown>;

/** A kind of item. */
export interface Kind {
  /** For messages, as in "an action". */
  name: string;
  /** The keys that it takes, besides `label`, `id` and `visible`. */
  keys: readonly string[];
  matches(item: Given): boolean;
  /** Checks an item. `spend` is told of a list's length before the list is read, and refuses a huge one. */
  traits(item: Given, spend: (count: number) => void): Traits;
}

/** What a kind makes of an item. */
export interface Traits {
  /** The marker skips it. */
  isHeading?: true;
  /** What stands on the right of the row, if that never changes. */
  sign?: string;
  /** Follows a value or a reading. */
  unit?: string;
  /** All that the row can show as its value, if that is a list of words. */
  words?: readonly MenuValue[];
  entries?: Entry[];
  action?: { run(): unknown; question?: string };
  reading?: { read(): unknown; text(value: unknown): string };
  setting?: Setting;
}

/** An item that has been checked. Its value stays in the sketch's own object, where the sketch can read it. */
export interface Entry extends Traits {
  kind: Kind;
  item: Labelled & Partial<ValueItem<MenuValue>>;
  label: string;
  id?: string;
  /**
   * The labels that lead to it, with its own. Its heading is among them if its list has another item with its label.
   * Values in a file of version 1 are found by this, so the rule must never change.
   */
  path: readonly string[];
  /** The list that it is in, unless that is the outermost. */
  parent?: Entry;
  /** The nearest heading above it in its list. */
  heading?: Entry;
}

export interface SettingEntry extends Entry {
  item: ValueItem<MenuValue>;
  setting: Setting;
}

/** An edit under way: what the value would become, and which of its fields is in the brackets. */
export interface Draft {
  value: MenuValue;
  field: number;
  /** The letters that follow the field of a text, which come back if the text does not end there after all. */
  rest?: string;
}

export type Pieces = [before: string, field: string, after: string];

/** How a value is checked, shown and edited. */
export interface Setting {
  /** Gives the value in its usual form, or throws. */
  check(value: unknown): MenuValue;
  /** What a saved value means, if a person has spelt it in another way. */
  parse?(saved: unknown): unknown;
  /** The nearest to a saved value that fails `check`, if one is near. */
  nearest?(saved: unknown): MenuValue | undefined;
  text(value: MenuValue): string;
  /** One step up or down. */
  step(draft: Draft, by: 1 | -1, wraps: boolean): Draft;
  /** How many steps the field has from end to end. Default 1, which is never sped up. */
  steps?(draft: Draft): number;
  /** Select makes one step and keeps it, with no edit. */
  toggles?: true;
  /** For a value of several fields. `next` gives nothing after the last one. */
  fields?: { next(draft: Draft): Draft | undefined; split(draft: Draft): Pieces };
}

export const COMMON_KEYS = ["label", "id", "visible"];

export const VALUE_KEYS = ["value", "onChange", "onInput", "format", "save"];

export function isSetting(entry: Entry): entry is SettingEntry {
  return entry.setting !== undefined;
}

/** The entries of a list and of all the lists in it, in reading order. */
export function everyEntry(entries: readonly Entry[], all: Entry[] = []): Entry[] {
  for (const entry of entries) {
    all.push(entry);
    if (entry.entries) everyEntry(entry.entries, all);
  }
  return all;
}

export function unitOf({ unit = "" }: Given): string {
  if (typeof unit === "string") return unit;
  throw new TypeError(`unit must be text, such as "%", not ${quote(unit)}.`);
}

/** The next place among `count` that go round. */
export function wrapIndex(at: number, by: 1 | -1, count: number): number {
  return (at + by + count) % count;
}
