/** Finds items by their labels. */
import { listed, nearest, quote } from "../checks";
import { nameOf } from "./items";
import { type Entry, isSetting, type SettingEntry } from "./items/kind";

/** So that a sketch may call `get()` in a loop, however large its menu is. */
const indexes = new WeakMap<readonly Entry[], Map<unknown, Entry[]>>();

/** The entries of a list and of all the lists in it, in reading order. */
export function everyEntry(entries: readonly Entry[], all: Entry[] = []): Entry[] {
  for (const entry of entries) {
    all.push(entry);
    if (entry.entries) everyEntry(entry.entries, all);
  }
  return all;
}

export function findSetting(root: readonly Entry[], name: unknown): SettingEntry {
  return find(root, name, isSetting, " with a value") as SettingEntry;
}

/** A heading counts only if nothing else has its label. */
export function findEntry(root: readonly Entry[], name: unknown): Entry {
  const onlyHeadings = matching(root, name).every(({ isHeading }) => isHeading);
  return find(root, name, ({ isHeading }) => onlyHeadings || !isHeading, "");
}

/** The item with a label, or at the end of a path of labels. */
function find(root: readonly Entry[], name: unknown, fits: (entry: Entry) => boolean, sort: string): Entry {
  const ending = matching(root, name).filter(fits);
  const whole = Array.isArray(name) ? ending.filter(({ path }) => path.length === name.length) : [];
  const found = whole.length > 0 ? whole : ending;
  if (new Set(found.map(({ item }) => item)).size === 1) return found[0];
  if (found.length > 0) {
    const advice =
      new Set(found.map(({ path }) => JSON.stringify(path))).size > 1
        ? `Give the labels that lead to it, as in [${listed(found[0].path, quote, ",")}].`
        : "Give each a label of its own, or put each under a heading.";
    throw new RangeError(
      `${quote(name)} could be ${listed(found, ({ path }) => nameOf(path), " or ")}. ${advice}`,
    );
  }
  const labels = everyEntry(root)
    .filter(fits)
    .map(({ label }) => label.slice(0, 100));
  const guess =
    labels.length > 0 ? ` Did you mean ${quote(nearest(String(labelsOf(name).at(-1)), labels))}?` : "";
  throw new RangeError(`The menu has no item ${quote(name)}${sort}.${guess}`);
}

function labelsOf(name: unknown): unknown[] {
  return Array.isArray(name) ? name : [name];
}

function matching(root: readonly Entry[], name: unknown): Entry[] {
  const wanted = labelsOf(name);
  const sameLabel = indexOf(root).get(wanted.at(-1)) ?? [];
  return sameLabel.filter(({ path }) => wanted.every((label, i) => path.at(i - wanted.length) === label));
}

function indexOf(root: readonly Entry[]): Map<unknown, Entry[]> {
  let index = indexes.get(root);
  if (index) return index;
  indexes.set(root, (index = new Map<unknown, Entry[]>()));
  for (const entry of everyEntry(root))
    if (!index.get(entry.label)?.push(entry)) index.set(entry.label, [entry]);
  return index;
}
