/** Finds items by their labels or ids. */
import { listed, nearest, quote } from "../checks";
import { getOrInsert } from "../maps";
import { nameOf } from "./items";
import { type Entry, everyEntry, isSetting, type SettingEntry } from "./items/kind";

/** So that a sketch may call `get()` in a loop, however large its menu is. */
const indexes = new WeakMap<readonly Entry[], Map<unknown, Entry[]>>();

export function findSetting(root: readonly Entry[], name: unknown): SettingEntry {
  return find(root, name, isSetting, " with a value") as SettingEntry;
}

/** A heading counts only if nothing else has its label. */
export function findEntry(root: readonly Entry[], name: unknown): Entry {
  const onlyHeadings = matching(root, name).every(({ isHeading }) => isHeading);
  return find(root, name, ({ isHeading }) => onlyHeadings || !isHeading, "");
}

/** Whether a new item takes the place of an old one in its list. Right's Trim never takes that of Left's. */
export function standsFor(entry: Entry, old: Entry): boolean {
  if (entry.id !== undefined || old.id !== undefined) return entry.id === old.id;
  const needsHeading = ({ path, parent }: Entry) => path.length > (parent?.path.length ?? 0) + 1;
  const headingOf = ({ heading }: Entry) => heading?.id ?? heading?.label;
  return (
    entry.label === old.label && (headingOf(entry) === headingOf(old) || ![entry, old].some(needsHeading))
  );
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
        : "Give each an id, or put each under a heading.";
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

/** A heading is needed only where it tells items apart, but it may always be given. */
function matching(root: readonly Entry[], name: unknown): Entry[] {
  const wanted = labelsOf(name);
  const named = getOrInsert(indexes, root, indexOf).get(wanted.at(-1)) ?? [];
  const byId = named.filter(({ id }) => id === wanted.at(-1));
  const candidates = byId.length > 0 ? byId : named;
  if (wanted.length === 1) return candidates;
  const byPath = candidates.filter(({ path }) =>
    wanted.every((label, i) => path.at(i - wanted.length) === label),
  );
  return byPath.length > 0 ? byPath : candidates.filter((entry) => leadsTo(wanted, entry));
}

/** Whether the last of these names is the entry's, and the others are those of its headings and lists. */
function leadsTo(names: readonly unknown[], entry: Entry | undefined): boolean {
  if (!entry || ![entry.label, entry.id ?? entry.label].includes(names.at(-1) as string)) return false;
  const rest = names.slice(0, -1);
  return rest.length === 0 || leadsTo(rest, entry.heading) || leadsTo(rest, entry.parent);
}

function indexOf(root: readonly Entry[]): Map<unknown, Entry[]> {
  const index = new Map<unknown, Entry[]>();
  for (const entry of everyEntry(root))
    for (const name of new Set([entry.label, entry.id ?? entry.label]))
      getOrInsert(index, name, (): Entry[] => []).push(entry);
  return index;
}
