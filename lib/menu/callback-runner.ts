import { escaped, messageOf, quote } from "../checks";
import { oncePerTopic } from "../warnings";
import type { Entry, MenuValue, SettingEntry } from "./items/kind";
import { standsFor } from "./labels";

/** What a row shows in place of a value that could not be had. */
const FAILED = "error";

/** Runs a sketch's functions, so that none of them can stop the menu. */
export class CallbackRunner {
  /** A function may use the menu's own variable, so the menu asks none for its picture until that has been set. */
  mayAsk = false;
  readonly #warn: (message: string) => void;
  /** A run is `inherited` once `setItems()` has been called, which may have put a new object in its item's place. */
  readonly #running = new Set<{ entry: Entry; inherited: boolean }>();
  readonly #failed = new Set<object>();
  /** What is called four times a second is reported once. */
  readonly #warnOnce = oncePerTopic((message) => this.#warn(message));

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** From now on, an action that is running is also known by its id or its labels. */
  itemsReplaced(): void {
    for (const run of this.#running) run.inherited = true;
  }

  forgetFailures(): void {
    this.#failed.clear();
  }

  isRunning(entry: Entry): boolean {
    if (!entry.action) return false;
    return [...this.#running].some(
      (run) => run.entry.item === entry.item || (run.inherited && isSuccessor(entry, run.entry)),
    );
  }

  /** Runs an action or an `onChange`. */
  run(entry: Entry, call: () => unknown, ended: (wasAsync: boolean) => void): void {
    const { item, label, action } = entry;
    const run = { entry, inherited: false };
    const end = (wasAsync: boolean) => {
      this.#running.delete(run);
      ended(wasAsync);
    };
    this.#running.add(run);
    const pending = guarded(call, (error) => {
      this.#failed.add(item);
      this.#warn(`The ${action ? "action" : "onChange"} of ${quote(label)} ${failure(error)}`);
    });
    if (pending) void pending.then(() => end(true));
    else end(false);
  }

  /** Calls a function whose answer is not needed. `what` names it, if it fails. */
  tell(what: string, call: () => unknown, ended?: (failed: boolean) => void): void {
    let failed = false;
    const pending = guarded(call, (error) => {
      failed = true;
      this.#reportOnce(what, error);
    });
    if (pending) void pending.then(() => ended?.(failed));
    else ended?.(failed);
  }

  /** A row whose `visible` fails is shown. */
  isVisible({ item, label }: Entry): boolean {
    return !item.visible || this.#ask("visible", label, () => item.visible?.(), Boolean, true);
  }

  /** What stands on the right of an item's row. */
  textOf(entry: Entry): string {
    const { item, label, reading, setting, sign = "" } = entry;
    if (this.#failed.has(item)) return FAILED;
    if (this.isRunning(entry)) return "...";
    if (setting) return this.valueText(entry as SettingEntry, item.value as MenuValue);
    if (!reading || !this.mayAsk) return sign;
    // A sensor is null until its first reading.
    const text = (value: unknown) =>
      value === null || value === undefined ? "-" : this.#formatted(entry, value, reading.text(value));
    return this.#ask("read", label, () => reading.read(), text, FAILED);
  }

  valueText(entry: SettingEntry, value: MenuValue): string {
    return this.#formatted(entry, value, entry.setting.text(value));
  }

  /** Where `format` gives nothing, the usual words stay. */
  #formatted({ item, label, unit = "" }: Entry, value: unknown, usual: string): string {
    const text = (words: unknown) => `${(words ?? usual) as string}${typeof value === "boolean" ? "" : unit}`;
    if (!item.format || !this.mayAsk) return text(usual);
    return this.#ask("format", label, () => item.format?.(value as MenuValue), text, FAILED);
  }

  /** Calls a function whose answer is needed at once, and makes something of the answer. */
  #ask<Made>(
    key: string,
    label: string,
    call: () => unknown,
    make: (answer: unknown) => Made,
    otherwise: Made,
  ): Made {
    if (!this.mayAsk) return otherwise;
    const report = (error: unknown) => this.#reportOnce(`The ${key} of ${quote(label)}`, error);
    let made = otherwise;
    const pending = guarded(() => {
      const answer = call();
      if (!isPromise(answer)) made = make(answer);
      return answer;
    }, report);
    if (pending) report("it gave a promise. Keep the last reading in a variable, and give that.");
    return made;
  }

  #reportOnce(what: string, error: unknown): void {
    this.#warnOnce(`${what} ${failure(error)}`, what);
  }
}

/** Whether an item and the lists that it is in have taken the places of older ones. */
function isSuccessor(entry?: Entry, old?: Entry): boolean {
  if (!entry || !old) return entry === old;
  return standsFor(entry, old) && (entry.id !== undefined || isSuccessor(entry.parent, old.parent));
}

/** If the call is async, gives a promise of its end that never rejects. */
function guarded(call: () => unknown, fail: (error: unknown) => void): Promise<unknown> | undefined {
  try {
    const result = call();
    if (isPromise(result)) return Promise.resolve(result).catch(fail);
  } catch (error) {
    fail(error);
  }
  return undefined;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** With the line of the sketch that threw, since nothing else will print the stack. */
function failure(error: unknown): string {
  const [, line] =
    /\n( +at .*)/.exec(error instanceof Error && typeof error.stack === "string" ? error.stack : "") ?? [];
  return `failed: ${messageOf(error)}${line ? `\n${escaped(line)}` : ""}`;
}
