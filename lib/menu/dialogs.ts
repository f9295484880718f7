/** What has the keys between two selects: the edit of a value, or the question before an action. */
import { quote } from "../checks";
import type { CallbackRunner } from "./callback-runner";
import {
  type Draft,
  type Entry,
  isSetting,
  type MenuValue,
  type Pieces,
  type SettingEntry,
} from "./items/kind";

export class Edit {
  entry: SettingEntry;
  readonly #callbacks: CallbackRunner;
  #draft: Draft;

  constructor(entry: SettingEntry, callbacks: CallbackRunner) {
    const { item, setting } = entry;
    this.entry = entry;
    this.#callbacks = callbacks;
    this.#draft = { value: usualForm(entry, item.value) ?? item.value, field: 0 };
    if (setting.toggles) this.step(1, 1, false);
  }

  get value(): MenuValue {
    return this.#draft.value;
  }

  get steps(): number {
    return this.entry.setting.steps?.(this.#draft) ?? 1;
  }

  /** The middle one goes in the brackets. A value with fields is edited as it is, whatever its `format`. */
  get pieces(): Pieces {
    return (
      this.entry.setting.fields?.split(this.#draft) ?? [
        "",
        this.#callbacks.valueText(this.entry, this.value),
        "",
      ]
    );
  }

  step(by: 1 | -1, times: number, wraps: boolean): void {
    const before = this.value;
    for (let left = times; left > 0; left--) this.#draft = this.entry.setting.step(this.#draft, by, wraps);
    if (this.value !== before) this.#input(this.value);
  }

  /** Moves on to the next field, and tells whether there was one. */
  next(): boolean {
    const draft = this.entry.setting.fields?.next(this.#draft);
    if (draft) this.#draft = draft;
    return draft !== undefined;
  }

  /** Goes on with the item that has taken this one's place, and tells whether that could be done. */
  follow(entry: Entry): boolean {
    if (entry === this.entry) return true;
    if (!isSetting(entry) || entry.setting.toggles || usualForm(entry, this.value) !== this.value)
      return false;
    if (entry.kind !== this.entry.kind) this.#draft = { value: this.value, field: 0 };
    this.entry = entry;
    return true;
  }

  cancel(): void {
    this.#input(this.entry.item.value);
  }

  #input(value: MenuValue): void {
    const { item, label } = this.entry;
    if (item.onInput) this.#callbacks.tell(`The onInput of ${quote(label)}`, () => item.onInput?.(value));
  }
}

export class Question {
  entry: Entry;
  readonly text: string;
  yes = false;

  constructor(entry: Entry, text: string) {
    this.entry = entry;
    this.text = text;
  }

  /** Down is Yes. */
  step(by: 1 | -1, _times: number, wraps: boolean): void {
    this.yes = wraps ? !this.yes : by < 0;
  }

  /** An answer is never carried over to another question. */
  follow(entry: Entry): boolean {
    this.entry = entry;
    return entry.action?.question === this.text;
  }
}

function usualForm({ setting }: SettingEntry, value: unknown): MenuValue | undefined {
  try {
    return setting.check(value);
  } catch {
    return undefined;
  }
}
