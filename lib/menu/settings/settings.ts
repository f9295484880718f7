import { createHash } from "node:crypto";
import { basename, join, parse as parsePath, resolve } from "node:path";
import { ALWAYS_SIMULATED, five } from "../../board/five";
import { listed, messageOf, quote, quotePath } from "../../checks";
import { oncePerTopic, type Warn } from "../../warnings";
import { nameOf } from "../items";
import type { Entry, MenuValue, SettingEntry } from "../items/kind";
import { DiskFile, faultOf } from "./disk";
import { SettingsFile } from "./file";
import { type Contents, noContents, parse } from "./format";
import { keyedRows, layoutOf } from "./keys";
import { rekey, type Unclear } from "./rekey";

/** Keeps one menu's values in a file. Only those that were chosen or set are there, so the others follow the sketch. */
export class Settings {
  readonly #file: SettingsFile;
  /** Under `winstar-lcd simulate`: the real robot's file, which is only read. */
  readonly #real: { path: string; contents: Contents } | undefined;
  readonly #warnOnce: Warn;
  /** An object that stands in several lists has a key for each. */
  #items = new Map<object, { entry: SettingEntry; keys: string[] }>();
  /** The keys whose saved values the sketch has heard of. */
  readonly #known = new Set<string>();

  constructor(given: string, warn: (message: string) => void) {
    let path = resolve(given);
    this.#warnOnce = oncePerTopic(warn);
    // `runSketch` gives each run a folder of its own.
    const folder = process.env.WINSTAR_SETTINGS_FOLDER;
    if (folder) {
      path = join(folder, `${createHash("sha256").update(path).digest("hex").slice(0, 8)}-${basename(path)}`);
    } else if (ALWAYS_SIMULATED in five().Board) {
      const { dir, name, ext } = parsePath(path);
      this.#real = { path, contents: this.#readReal(path) };
      path = join(dir, `${name}.simulated${ext}`);
    }
    this.#file = SettingsFile.open(path, warn);
    if (this.#file.values.size > 0) this.#tellOfSimulation();
  }

  /** Gives new items their saved values. Returns those whose values are news to the sketch. */
  restore(root: readonly Entry[]): SettingEntry[] {
    for (const each of this.#file.follow(root)) this.#warnOfUnclear(this.#file.path, each);
    if (this.#real)
      for (const each of rekey(this.#real.contents, root).unclear) this.#warnOfUnclear(this.#real.path, each);

    const before = this.#items;
    this.#items = new Map();
    for (const { key, entry } of keyedRows(layoutOf(root))) {
      if (!entry || entry.item.save === false) continue;
      if (!this.#items.get(entry.item)?.keys.push(key)) this.#items.set(entry.item, { entry, keys: [key] });
    }
    const news: SettingEntry[] = [];
    for (const [item, { entry, keys }] of this.#items) {
      const key = keys.find((each) => this.#saved(each) !== undefined);
      if (before.has(item) || key === undefined) continue;
      const own = entry.item.value;
      entry.item.value = this.#fitted(key, entry) ?? own;
      // An onChange that makes the items afresh must not be called again for that.
      if (entry.item.value !== own && !this.#known.has(key)) news.push(entry);
      this.#known.add(key);
    }
    return news;
  }

  keep({ item }: SettingEntry): void {
    for (const key of this.#items.get(item)?.keys ?? []) {
      this.#known.add(key);
      this.#file.set(key, item.value);
      this.#tellOfSimulation();
    }
  }

  close(): void {
    this.#file.close();
  }

  #saved(key: string): unknown {
    return (this.#file.values.has(key) ? this.#file : this.#real?.contents)?.values.get(key);
  }

  /** The saved value in the item's own spelling, or else the nearest that fits, or else nothing. */
  #fitted(key: string, { item, setting, path }: SettingEntry): MenuValue | undefined {
    const saved = this.#saved(key);
    const value = setting.parse?.(saved) ?? saved;
    try {
      return setting.check(value);
    } catch (error) {
      const nearest = setting.nearest?.(value);
      const file = this.#file.values.has(key) ? this.#file.path : (this.#real?.path ?? "");
      const used =
        nearest === undefined ? `the sketch's ${quote(item.value)}` : `the nearest, ${quote(nearest)}`;
      this.#warnOnce(
        `What ${quotePath(file)} has for ${nameOf(path)} does not fit the item: its ${messageOf(error)} ` +
          `The menu uses ${used}.`,
        key,
      );
      return nearest;
    }
  }

  #readReal(path: string): Contents {
    try {
      const bytes = new DiskFile(path).read();
      if (bytes) return parse(bytes);
    } catch (error) {
      this.#warnOnce(`The settings in ${quotePath(path)} cannot be read, because ${faultOf(error)}.`);
    }
    return noContents();
  }

  #tellOfSimulation(): void {
    if (!this.#real) return;
    const [real, own] = [this.#real.path, this.#file.path].map((path) => quotePath(basename(path)));
    this.#warnOnce(
      `The simulator keeps its changes in ${own}, and does not change the real robot's ${real}. Delete ${own} to ` +
        "start from the real values again.",
    );
  }

  #warnOfUnclear(file: string, { values, candidates }: Unclear): void {
    const saved = listed([...values], ([key, value]) => `${quote(value)} for ${quote(key)}`);
    this.#warnOnce(
      `${quotePath(file)} had ${saved}. The menu cannot tell which is meant: ${listed(candidates, quote, " or ")}. ` +
        "So it uses the sketch's value. Choose it again, and give each such item an id, so that it keeps its own.",
    );
  }
}
