import { messageOf, quote, quotePath } from "../../checks";
import { nameOf } from "../items";
import type { Entry, SettingEntry } from "../items/kind";
import { SettingsFile } from "./file";
import { keysOf } from "./format";

/** Keeps one menu's values in a file. Only those that were chosen or set are there, so the others follow the sketch. */
export class Settings {
  readonly #file: SettingsFile;
  readonly #warn: (message: string) => void;
  #keys: ReturnType<typeof keysOf> = new Map();
  /** The keys whose saved values the sketch has heard of, and those that it has been warned of. */
  readonly #known = new Set<string>();
  readonly #unfit = new Set<string>();

  constructor(path: string, warn: (message: string) => void) {
    this.#file = SettingsFile.open(path, warn);
    this.#warn = warn;
  }

  /** Gives new items their saved values. Returns those whose values are news to the sketch. */
  restore(root: readonly Entry[]): SettingEntry[] {
    const before = this.#keys;
    this.#keys = keysOf(root);
    const news: SettingEntry[] = [];
    for (const [item, [key, entry]] of this.#keys) {
      if (before.has(item) || !this.#file.values.has(key)) continue;
      const own = entry.item.value;
      if (!this.#apply(key, entry)) continue;
      // An onChange that makes the items afresh must not be called again for that.
      if (entry.item.value !== own && !this.#known.has(key)) news.push(entry);
      this.#known.add(key);
    }
    return news;
  }

  keep({ item }: SettingEntry): void {
    const [key] = this.#keys.get(item) ?? [];
    if (key === undefined) return;
    this.#known.add(key);
    this.#file.set(key, item.value);
  }

  flush(): void {
    this.#file.flush();
  }

  close(): void {
    this.#file.close();
  }

  #apply(key: string, { item, setting, path }: SettingEntry): boolean {
    try {
      item.value = setting.check(this.#file.values.get(key));
      return true;
    } catch (error) {
      if (this.#unfit.has(key)) return false;
      this.#unfit.add(key);
      this.#warn(
        `What ${quotePath(this.#file.path)} has for ${nameOf(path)} does not fit the item: its ${messageOf(error)} ` +
          `The menu uses the sketch's ${quote(item.value)}.`,
      );
      return false;
    }
  }
}
