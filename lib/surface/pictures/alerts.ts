import { checkLevel, checkOneValue, LONGEST_DELAY, numeric, quote } from "../../checks";
import { plainText } from "../text/graphemes";
import { notice } from "../widgets/notice";
import type { Picture, TextGrid } from "./picture";
import type { Stack } from "./stack";

/** The options of `alert()`. */
export interface AlertOptions {
  /** How long the alert shows, in milliseconds. With `Infinity` it stays until you hide it. Default 3000. */
  duration?: number;
}

interface Alert<G extends TextGrid, Handle> {
  text: string;
  picture: Picture<G>;
  handle: Handle;
  duration: number;
  endsAt: number;
  timer?: NodeJS.Timeout;
}

/** How many alerts can wait under one another. Only ever shorter ones get that far. */
const MOST_ALERTS = 8;

/** So many changes of words in one second leave a mix of letters on the glass. */
const RESTLESS = 12;

/** The alerts of one stack. A new one ends those that it would outlast, so none pile up. */
export class Alerts<G extends TextGrid, Handle> {
  readonly #stack: Stack<G>;
  readonly #handleFor: (picture: Picture<G>) => Handle;
  readonly #made = new WeakMap<Picture, Alert<G, Handle>>();
  /** Those that are shown, from the lowest up. */
  #alerts: Alert<G, Handle>[] = [];
  /** When the last few alerts came that covered one with other words. */
  #swaps: number[] = [];
  #closed = false;

  constructor(stack: Stack<G>, handleFor: (picture: Picture<G>) => Handle) {
    this.#stack = stack;
    this.#handleFor = handleFor;
    stack.on("shown", (picture) => this.#start(picture));
    stack.on("hidden", (picture) => this.#forget(picture));
    stack.on("closed", () => {
      this.#closed = true;
      for (const { timer } of this.#alerts) clearTimeout(timer);
    });
  }

  show(value: unknown, options: AlertOptions): Handle {
    const duration = durationOf(options);
    const text = plainText(value);
    const alert = this.#alerts.find((each) => each.text === text) ?? this.#create(text);
    const covered = this.#alerts.at(-1);
    alert.duration = duration;
    alert.picture.show();
    if (covered) this.#noteSwap(covered.text, text);
    return alert.handle;
  }

  #create(text: string): Alert<G, Handle> {
    const picture = this.#stack.create("alert");
    notice(picture.grid, text);
    const alert = { text, picture, handle: this.#handleFor(picture), duration: 0, endsAt: 0 };
    this.#made.set(picture, alert);
    return alert;
  }

  /** An alert's time starts whenever it is shown, also by its page's `show()`. */
  #start(picture: Picture): void {
    const alert = this.#made.get(picture);
    if (!alert) return;
    const { duration } = alert;
    const others = this.#alerts.filter((other) => other !== alert);
    this.#alerts = [...others, alert];
    clearTimeout(alert.timer);
    alert.endsAt = performance.now() + duration;
    if (duration < Infinity && !this.#closed) alert.timer = setTimeout(() => picture.hide(), duration);
    const kept = others.filter(({ endsAt }) => endsAt > alert.endsAt).slice(1 - MOST_ALERTS);
    for (const other of others) if (!kept.includes(other)) other.picture.hide();
  }

  /** A reading that changes within the same words stays easy to read. */
  #noteSwap(before: string, after: string): void {
    const wordsOf = (text: string) => text.replace(/[\d\s.,-]+/g, "");
    if (wordsOf(before) === wordsOf(after)) return;
    const now = performance.now();
    this.#swaps = [...this.#swaps, now].slice(-RESTLESS);
    if (this.#swaps.length < RESTLESS || now - this.#swaps[0] > 1000) return;
    this.#stack.own.grid.warnOnce(
      `The alerts ${quote(before)} and ${quote(after)} replace each other too quickly to be read. Ask for only the ` +
        "more urgent one, or put both into one text.",
      "restless alerts",
    );
  }

  #forget(picture: Picture): void {
    const alert = this.#alerts.find((each) => each.picture === picture);
    if (!alert) return;
    clearTimeout(alert.timer);
    picture.effects.stopAll();
    this.#alerts = this.#alerts.filter((other) => other !== alert);
  }
}

function durationOf(options: AlertOptions): number {
  if (typeof numeric(options) === "number")
    throw new TypeError(
      `Give an alert's time as an option: { duration: ${quote(numeric(options))} }. To show that number, join it to ` +
        `the text, as in "Temp: " + 21.`,
    );
  checkOneValue("alert()", options, ["duration"]);
  const { duration = 3000 } = options;
  return duration === Infinity ? duration : checkLevel("duration", duration, 1, LONGEST_DELAY);
}
