/** The text of a settings file. docs/reference/menu.md describes it, and every later release must read it. */
import JSON5 from "json5";
import { decode } from "whatwg-encoding";
import { escaped, messageOf, numeric } from "../../checks";
import { DEEPEST } from "../items";
import { keyedRows, labelIn, type Row } from "./keys";

const VERSION = 2;

export interface Contents {
  /** Each value by its key. They are not checked yet, and some may be of items that the sketch no longer has. */
  values: Map<string, unknown>;
  /** The menu as it was last seen. */
  layout: Row[];
  /** The keys from version 1 that no item has taken yet. */
  unplaced: Set<string>;
  /** What a person or a later release has put beside the values. It is written back as it is. */
  others?: Record<string, unknown>;
  /** What it was read from, for the comments in it. */
  text?: string;
}

/** The text is broken. A file that is whole, but is another program's or a later release's, is not corrupt. */
export class CorruptFile extends Error {}

export function noContents(): Contents {
  return { values: new Map(), layout: [], unplaced: new Set() };
}

/** Throws with the reason, in words that follow "because". */
export function parse(bytes: Buffer): Contents {
  const text = decode(bytes, "UTF-8");
  if (text.includes("\ufffd")) throw new CorruptFile("it was not saved as UTF-8");
  if (text.trim() === "") throw new CorruptFile("it is empty");
  let file: unknown;
  try {
    file = JSON5.parse(text);
  } catch (cause) {
    const fault = messageOf(cause).replace(/^JSON5: (.*) at (\d+):\d+$/, "$1 on line $2");
    throw new CorruptFile(`it is not valid JSON (${fault})`, { cause });
  }
  if (isRecord(file) && Object.keys(file).length === 0) return { ...noContents(), text };
  const { version: given, values, ...others } = isRecord(file) ? file : ({} as Record<string, unknown>);
  const version = numeric(given);
  if (typeof version === "number" && version > VERSION)
    throw new Error(
      `it has version ${version}, from a newer johnny-five-winstar. This one reads versions 1 and ${VERSION}`,
    );
  if ((version !== 1 && version !== VERSION) || !isRecord(values))
    throw new Error(`it does not begin as a settings file does: { "version": ${VERSION}, "values": {`);
  const { "menu layout": layout, "keys of version 1": unplaced, ...rest } = others;
  const oldKeys: unknown = version === 1 ? Object.keys(values) : unplaced;
  return {
    values: new Map(Object.entries(values)),
    layout: version === 1 ? [] : readLayout(layout),
    unplaced: new Set(Array.isArray(oldKeys) ? oldKeys.filter((key) => typeof key === "string") : []),
    others: rest,
    text,
  };
}

export function stringify({ values, layout, unplaced, others, text = "" }: Contents): string {
  const names = new Set([
    ...keyedRows(layout).flatMap(({ key, label }) => (values.has(key) ? label : [])),
    ...[...values.keys()].map(labelIn),
  ]);
  const oldKeys = [...unplaced].filter((key) => values.has(key));
  const file = {
    version: VERSION,
    ...others,
    values: Object.fromEntries(values),
    "menu layout": writeLayout(layout, names),
    ...(oldKeys.length > 0 && { "keys of version 1": oldKeys }),
  };
  const written = /\/[/*]/.test(text) ? withComments(file, text) : JSON.stringify(file, null, 2);
  // As it is, a U+FFFD would be taken for a byte that is not UTF-8.
  const safe = (line: string) => line.split("\t").map(escaped).join("\t").replaceAll("\ufffd", "\\ufffd");
  return `${written.split(/\r?\n/).map(safe).join("\n")}\n`;
}

/** comment-json keeps an object's comments under symbols. It is slow, and reads less than JSON5 does. */
function withComments(file: { values: object }, oldText: string): string {
  const library = require("comment-json") as typeof import("comment-json");
  const commentsOf = (old: object) =>
    Object.fromEntries(
      Object.getOwnPropertySymbols(old).map((key) => [key, Reflect.get(old, key) as unknown]),
    );
  try {
    const old = library.parse(oldText) as { values?: object };
    const values = { ...commentsOf(old.values ?? {}), ...file.values };
    return library.stringify({ ...commentsOf(old), ...file, values }, null, 2);
  } catch {
    return JSON.stringify(file, null, 2);
  }
}

/** Only items with the label of a saved one can be mistaken for it, so the others are left out. */
function writeLayout(layout: readonly Row[], labels: ReadonlySet<string>): unknown[] {
  return layout.flatMap(({ label, id, heading, items }): unknown[] => {
    if (heading) return [{ label, id, heading }];
    if (!items) return labels.has(label) ? [id === undefined ? label : { label, id }] : [];
    const rows = writeLayout(items, labels);
    return rows.length > 0 ? [{ label, id, items: rows }] : [];
  });
}

function readLayout(given: unknown, depth = 0): Row[] {
  if (!Array.isArray(given) || depth > DEEPEST) return [];
  return given.map((row: unknown): Row => {
    if (!isRecord(row)) return { label: typeof row === "string" ? row : "" };
    const [label = "", id] = [row.label, row.id].map((text) => (typeof text === "string" ? text : undefined));
    if (row.heading) return { label, id, heading: true };
    return { label, id, items: row.items ? readLayout(row.items, depth + 1) : undefined };
  });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
