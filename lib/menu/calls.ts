import { messageOf, quote } from "../checks";
import { type Entry, nameOf } from "./items";
import { readingText } from "./values";

/** What a row shows in place of a value that could not be had. */
const FAILED = "error";

/** Runs a sketch's functions, so that none of them can stop the menu. */
export class Calls {
  readonly #warn: (message: string) => void;
  readonly #ended: () => void;
  /** A run is `inherited` once `setItems()` has been called, which may have put a new object in its item's place. */
  readonly #running = new Set<{ entry: Entry; inherited: boolean }>();
  readonly #failed = new Set<object>();
  /** What is called four times a second is reported once. */
  readonly #reported = new Set<string>();
  /** Set while failures are only counted. */
  #trial: { failures: number } | undefined;

  /** `ended` is called when an async function has. */
  constructor(warn: (message: string) => void, ended: () => void) {
    this.#warn = warn;
    this.#ended = ended;
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  /** What an item's row says of its action or its `onChange`, if anything. */
  statusOf(entry: Entry): string | undefined {
    if (this.#failed.has(entry.item)) return FAILED;
    return this.#isRunning(entry) ? "..." : undefined;
  }

  /** From now on, an action that is running is also known by its labels. */
  itemsReplaced(): void {
    for (const run of this.#running) run.inherited = true;
  }

  /** Whether `draw` met no failing `home` or `read`. None is reported. */
  succeeds(draw: () => void): boolean {
    const trial = (this.#trial = { failures: 0 });
    draw();
    this.#trial = undefined;
    return trial.failures === 0;
  }

  forgetFailures(): void {
    this.#failed.clear();
  }

  /** An action that is still running is not started again. */
  run(entry: Entry, call: () => unknown): void {
    if (this.#isRunning(entry)) return;
    const { item, label, kind } = entry;
    const run = { entry, inherited: false };
    this.#running.add(run);
    const pending = guarded(call, (error) => {
      this.#failed.add(item);
      this.#warn(`The ${kind === "action" ? "action" : "onChange"} of ${quote(label)} ${failure(error)}`);
    });
    if (!pending) return void this.#running.delete(run);
    void pending.then(() => {
      this.#running.delete(run);
      this.#ended();
    });
  }

  read({ item, label, unit }: Extract<Entry, { kind: "reading" }>): string {
    const report = (error: unknown) => this.#reportOnce(`The read of ${quote(label)}`, error);
    let text = FAILED;
    const pending = guarded(() => {
      const value = item.read();
      if (!isPromise(value)) text = readingText(value, unit);
      return value;
    }, report);
    if (pending) report("it gave a promise. Keep the last reading in a variable, and give that.");
    return text;
  }

  home(draw: () => unknown): void {
    void guarded(draw, (error) => this.#reportOnce("home()", error));
  }

  #isRunning({ item, kind, path }: Entry): boolean {
    return (
      kind === "action" &&
      [...this.#running].some(
        ({ entry, inherited }) => entry.item === item || (inherited && nameOf(entry.path) === nameOf(path)),
      )
    );
  }

  #reportOnce(what: string, error: unknown): void {
    if (this.#trial) return void this.#trial.failures++;
    if (this.#reported.has(what)) return;
    this.#reported.add(what);
    this.#warn(`${what} ${failure(error)}`);
  }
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
  const [line = ""] = /\n\s+at .*/.exec(error instanceof Error ? (error.stack ?? "") : "") ?? [];
  return `failed: ${messageOf(error)}${line}`;
}
