import { messageOf, quote } from "../checks";
import type { Entry } from "./items";
import { readingText } from "./values";

/** What a row shows in place of a value that could not be had. */
const FAILED = "error";

/** Runs a sketch's functions, so that none of them can stop the menu. */
export class Calls {
  readonly #warn: (message: string) => void;
  readonly #ended: () => void;
  readonly #running = new Set<object>();
  readonly #failed = new Set<object>();
  /** What is called four times a second is reported once. */
  readonly #reported = new Set<string>();

  /** `ended` is called when an async function has. */
  constructor(warn: (message: string) => void, ended: () => void) {
    this.#warn = warn;
    this.#ended = ended;
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  /** What an item's row says of its action or its `onChange`, if anything. */
  statusOf({ item, kind }: Entry): string | undefined {
    if (this.#failed.has(item)) return FAILED;
    return kind === "action" && this.#running.has(item) ? "..." : undefined;
  }

  forgetFailures(): void {
    this.#failed.clear();
  }

  /** An action that is still running is not started again. */
  run({ item, label, kind }: Entry, call: () => unknown): void {
    if (kind === "action" && this.#running.has(item)) return;
    const pending = guarded(call, (error) => {
      this.#failed.add(item);
      this.#warn(`The ${kind === "action" ? "action" : "onChange"} of ${quote(label)} ${failure(error)}`);
    });
    if (!pending) return;
    this.#running.add(item);
    void pending.then(() => {
      this.#running.delete(item);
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

  #reportOnce(what: string, error: unknown): void {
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
