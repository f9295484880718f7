/** The text of a settings file. docs/reference/menu.md describes it, and every later release must read it. */
import { decode } from "whatwg-encoding";
import { escaped, messageOf, numeric } from "../../checks";
import { type Entry, isSetting, type SettingEntry } from "../items/kind";
import { everyEntry } from "../labels";

const VERSION = 1;

export interface Contents {
  /** Each value by its key. They are not checked yet, and some may be of items that the sketch no longer has. */
  values: Map<string, unknown>;
  /** What a person or a later release has put beside the values. It is written back as it is. */
  others?: Record<string, unknown>;
}

/** The text is broken. A file that is whole, but is another program's or a later release's, is not spoilt. */
export class CorruptFile extends Error {}

/** Throws with the reason, in words that follow "because". */
export function parse(bytes: Buffer): Contents {
  const text = decode(bytes, "UTF-8");
  if (text.includes("\ufffd")) throw new CorruptFile("it was not saved as UTF-8");
  if (text.trim() === "") throw new CorruptFile("it is empty");
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (cause) {
    throw new CorruptFile(`it is not valid JSON (${jsonFault(cause, text)})`, { cause });
  }
  if (isRecord(file) && Object.keys(file).length === 0) return { values: new Map() };
  const { version: given, values, ...others } = isRecord(file) ? file : ({} as Record<string, unknown>);
  const version = numeric(given);
  if (typeof version === "number" && version > VERSION)
    throw new Error(
      `it has version ${version}, from a newer johnny-five-winstar. This one reads version ${VERSION}`,
    );
  if (version !== VERSION || !isRecord(values))
    throw new Error(`it does not begin as a settings file does: { "version": ${VERSION}, "values": {`);
  return { values: new Map(Object.entries(values)), others };
}

export function stringify({ values, others }: Contents): string {
  const text = JSON.stringify({ version: VERSION, ...others, values: Object.fromEntries(values) }, null, 2);
  // As it is, a U+FFFD would be taken for a byte that is not UTF-8.
  return `${text.split("\n").map(escaped).join("\n").replaceAll("\ufffd", "\\ufffd")}\n`;
}

/**
 * The key of each item that has a value: its path, with " > " between the labels. A ">" in a label is written twice, and
 * a second item with the same path ends in " >2", so no two items share a key.
 */
export function keysOf(root: readonly Entry[]): Map<object, [key: string, entry: SettingEntry]> {
  const keys = new Map<object, [string, SettingEntry]>();
  const counts = new Map<string, number>();
  for (const entry of everyEntry(root).filter(isSetting)) {
    if (keys.has(entry.item)) continue;
    const key = entry.path.map((label) => label.replaceAll(">", ">>")).join(" > ");
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    keys.set(entry.item, [count > 1 ? `${key} >${count}` : key, entry]);
  }
  return keys;
}

/** A line's number is of more use to a person than the parser's count of characters. */
function jsonFault(cause: unknown, text: string): string {
  return messageOf(cause)
    .replace(/(?: in JSON)? at position (\d+).*/, (_, at: string) => {
      return ` on line ${text.slice(0, Number(at)).split("\n").length}`;
    })
    .replace(/\s+/g, " ");
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
