/** The name under which each item's value is saved. docs/reference/menu.md describes it. */
import { type Entry, everyEntry, isSetting, type SettingEntry } from "../items/kind";

/** A heading, a list, or an item with a value. A menu's rows are its layout. */
export interface Row {
  label: string;
  id?: string;
  heading?: true;
  items?: Row[];
  /** The item with a value. A layout that was read from a file has none. */
  entry?: SettingEntry;
}

export interface KeyedRow extends Row {
  /** The id, or else the list, the heading and the label. Other rows may have the same. */
  name: string;
  /** The name, and which of how many it is if others have it too. So a key is never handed on when one of them goes. */
  key: string;
}

export function layoutOf(entries: readonly Entry[]): Row[] {
  return entries.flatMap((entry): Row[] => {
    const { label, id } = entry;
    if (isSetting(entry)) return [{ label, id, entry }];
    if (entry.entries) return [{ label, id, items: layoutOf(entry.entries) }];
    return entry.isHeading ? [{ label, id, heading: true }] : [];
  });
}

/** The rows that have a value, in reading order. Ids and headings count only if `counts` says so of their marks. */
export function keyedRows(
  layout: readonly Row[],
  counts: (mark: string) => boolean = () => true,
): KeyedRow[] {
  const named: (Row & { name: string })[] = [];
  const walk = (rows: readonly Row[], list: string[], listMark: string) => {
    let section = list;
    for (const row of rows) {
      const mark = markOf(row, listMark);
      const hasId = row.id !== undefined && counts(idMark(row.id));
      const path = hasId ? [row.id as string] : [...(row.heading ? list : section), escapeLabel(row.label)];
      if (row.items) walk(row.items, path, mark);
      else if (!row.heading) named.push({ ...row, name: path.join(" > ") });
      else if (hasId || counts(mark)) section = path;
    }
  };
  walk(layout, [], "");
  const totals = tally(named.map(({ name }) => name));
  const seen = new Map<string, number>();
  return named.map((row) => {
    const [total, number] = [totals.get(row.name), (seen.get(row.name) ?? 0) + 1];
    seen.set(row.name, number);
    return { ...row, key: total === 1 ? row.name : `${row.name} >${number}/${total}` };
  });
}

/** A mark for each id and each heading, by which another layout can be searched for the same. */
export function marksOf(layout: readonly Row[], listMark = ""): string[] {
  return layout.flatMap((row) => [
    ...(row.id === undefined ? [] : [idMark(row.id)]),
    ...(row.heading ? [markOf(row, listMark)] : marksOf(row.items ?? [], markOf(row, listMark))),
  ]);
}

/**
 * Version 1's key for each item: its path, which has a heading only if the list has the label twice. A second item with
 * the same path ends in " >2".
 */
export function versionOneKeys(root: readonly Entry[]): Map<object, string> {
  const keys = new Map<object, string>();
  const counts = new Map<string, number>();
  for (const { item, path } of everyEntry(root).filter(isSetting)) {
    if (keys.has(item)) continue;
    const key = path.map(escapeLabel).join(" > ");
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    keys.set(item, count > 1 ? `${key} >${count}` : key);
  }
  return keys;
}

/** Version 1's key for an item whose label is the only one in its list. */
export function loneKey({ parent, label }: Entry): string {
  return [...(parent?.path ?? []), label].map(escapeLabel).join(" > ");
}

/** The label at the end of a key. */
export function labelIn(key: string): string {
  return (
    key
      .replace(/ >\d+(\/\d+)?$/, "")
      .split(" > ")
      .at(-1)
      ?.replaceAll(">>", ">") ?? ""
  );
}

export function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

const escapeLabel = (label: string) => label.replaceAll(">", ">>");
const idMark = (id: string) => `#${id}`;
const markOf = ({ id, label, items }: Row, listMark: string) =>
  items && id !== undefined ? idMark(id) : `${listMark} > ${escapeLabel(label)}`;
