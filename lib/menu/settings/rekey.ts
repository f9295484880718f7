/** Keeps each saved value with its item when the menu changes. Where that is unclear, no item gets the value. */
import { groupBy } from "../../maps";
import type { Entry } from "../items/kind";
import type { Contents } from "./format";
import {
  type KeyedRow,
  keyedRows,
  layoutOf,
  loneKey,
  marksOf,
  type Row,
  tally,
  versionOneKeys,
} from "./keys";

/** Values whose owners cannot be told, by their keys, and the keys of the items that they may belong to. */
export interface Unclear {
  values: Map<string, unknown>;
  candidates: string[];
}

/** Brings `contents` up to date with a menu. Gives the keys whose values it has set or deleted. */
export function rekey(contents: Contents, root: readonly Entry[]): { changed: string[]; unclear: Unclear[] } {
  const { values, unplaced } = contents;
  const layout = layoutOf(root);
  const before = new Map(values);
  const unclear: Unclear[] = [];
  const apply = (moves: Move[]) => {
    // All at once, since two items may have changed places.
    const moved = moves.map(([from, to]) => [to, values.get(from)] as const);
    for (const [key, value] of [...moves.map(([from]) => [from, undefined] as const), ...moved]) {
      if (key === undefined) continue;
      if (value === undefined) values.delete(key);
      else values.set(key, value);
      unplaced.delete(key);
    }
  };
  apply(layoutMoves(contents, layout, unclear));
  apply(versionOneMoves(contents, root, unclear));
  contents.layout = layout;
  const keys = new Set([...before.keys(), ...values.keys()]);
  return { changed: [...keys].filter((key) => !Object.is(before.get(key), values.get(key))), unclear };
}

/** A value with nowhere to go is deleted. */
type Move = [from: string, to?: string];

/** An item keeps its value under a new key if it is the same object, or if headings or ids have only come or only gone. */
function layoutMoves({ values, layout: old }: Contents, layout: Row[], unclear: Unclear[]): Move[] {
  const [oldMarks, newMarks] = [old, layout].map((each) => tally(marksOf(each)));
  const isShared = (mark: string) => oldMarks.get(mark) === newMarks.get(mark);
  const [before, after] = [old, layout].map((each) => {
    const shared = keyedRows(each, isShared);
    return keyedRows(each).map((row, i) => ({ ...row, sharedName: shared[i].name }));
  });
  const [oldItems, newItems] = [before, after].map((rows) => groupBy(rows, ({ entry }) => entry?.item));
  const [oldKeys, newKeys] = [before, after].map((rows) => new Set(rows.map(({ key }) => key)));

  const moves: Move[] = [];
  for (const [item, rows] of newItems) {
    const from = oldItems.get(item)?.[0].key;
    if (from !== undefined && !rows.some(({ key }) => key === from)) moves.push([from, rows[0].key]);
  }
  const gone = before.filter(({ key, entry }) => !newKeys.has(key) && !newItems.has(entry?.item));
  const come = after.filter(({ key, entry }) => !oldKeys.has(key) && !oldItems.has(entry?.item));
  const comeByName = groupBy(come, ({ sharedName }) => sharedName);
  const names = new Set(after.map(({ name }) => name));
  for (const [sharedName, from] of groupBy(gone, (row) => row.sharedName)) {
    // One heading or id in place of another makes another item: Right's Trim is not Left's.
    const differs = ({ name }: KeyedRow) => name !== sharedName;
    const to = (comeByName.get(sharedName) ?? []).filter((row) => !differs(row) || !from.some(differs));
    if (to.length === from.length) {
      from.forEach(({ key }, i) => moves.push([key, to[i].key]));
      continue;
    }
    const saved = from.filter(({ key }) => values.has(key));
    if (saved.length > 0 && to.length > 0) unclear.push(unclearOf(values, saved, to));
    // Among items of one name, a value that stayed would go to the wrong one when their number came back.
    for (const { key, name } of saved) if (names.has(name)) moves.push([key]);
  }
  return moves;
}

/** A key of version 1 may lack its heading. So it waits until the menu has an item that version 1 would give it to. */
function versionOneMoves({ values, unplaced }: Contents, root: readonly Entry[], unclear: Unclear[]): Move[] {
  if (unplaced.size === 0) return [];
  const order = new Map([...unplaced].map((key, index) => [key, index]));
  const oldKeys = versionOneKeys(root);
  const taken = new Set(oldKeys.values());
  const rows = keyedRows(layoutOf(root)) as Required<KeyedRow>[];
  const moves: Move[] = [];
  const empty = rows.filter(({ key, entry }) => {
    if (values.has(key) && !unplaced.has(key)) return false;
    // Version 1 gave an item a second key when a neighbour came or went, and added that at the end of the file.
    const from = [oldKeys.get(entry.item) as string, ...(taken.has(key) ? [] : [key])]
      .filter((each) => order.has(each))
      .sort((a, b) => Number(order.get(a)) - Number(order.get(b)))
      .at(-1);
    if (from !== undefined) moves.push([from, key]);
    return from === undefined;
  });
  for (const [key, candidates] of groupBy(empty, ({ entry }) => loneKey(entry)))
    if (unplaced.has(key) && !taken.has(key)) unclear.push(unclearOf(values, [{ key }], candidates));
  for (const { entry } of rows) unplaced.delete(loneKey(entry));
  return moves;
}

function unclearOf(values: Contents["values"], from: { key: string }[], to: KeyedRow[]): Unclear {
  return {
    values: new Map(from.map(({ key }) => [key, values.get(key)])),
    candidates: to.map(({ key }) => key),
  };
}
