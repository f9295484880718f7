import { checkLevel, checkOneValue, LONGEST_DELAY, numeric, quote } from "../../checks";
import type { Bitmap } from "../shapes/bitmap";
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
  askedAt: number;
  endsAt: number;
  /** The dots that its text was written on. A display that changes its size has new ones. */
  writtenOn?: Bitmap;
  /** The sketch keeps asking for it, as a sensor's handler does. */
  repeats: boolean;
  /** A key has put it aside, until the keys rest. */
  isAside: boolean;
  timer?: NodeJS.Timeout;
}

/** How many alerts can wait under one another, and how many are remembered. */
const [MOST_SHOWN, MOST_KEPT] = [8, 64];

/** An alert that is asked for again this soon is being repeated. A timer of one second may be a little late. */
const REPEAT_MS = 1100;

/** How long the keys must rest before an alert that they put aside returns. */
const REST_MS = 5000;

/**
 * The alerts of one stack. A new one hides those that it would outlast, so none pile up. A hidden one is remembered
 * until its time is over, so that a repeat puts it back in its old place and not on top.
 */
export class Alerts<G extends TextGrid, Handle> {
  readonly #stack: Stack<G>;
  readonly #handleFor: (picture: Picture<G>) => Handle;
  readonly #made = new WeakMap<Picture, Alert<G, Handle>>();
  /** From the lowest up. */
  #alerts: Alert<G, Handle>[] = [];
  /** Set while pictures are shown or hidden from here, and not by the sketch. */
  #arranging = false;
  #restTimer: NodeJS.Timeout | undefined;

  constructor(stack: Stack<G>, handleFor: (picture: Picture<G>) => Handle) {
    this.#stack = stack;
    this.#handleFor = handleFor;
    const bySketch = (picture: Picture) => (this.#arranging ? undefined : this.#made.get(picture));
    stack.on("shown", (picture) => {
      const alert = bySketch(picture);
      if (!alert) return;
      if (alert.writtenOn !== picture.grid.dots) write(alert);
      this.#add(alert, this.#alerts.at(-1));
    });
    stack.on("resized", () => this.#alerts.forEach(write));
    stack.on("hide", (picture) => {
      const alert = bySketch(picture);
      if (alert) this.#end(alert);
    });
    stack.on("key", (selects) => this.#putAside(selects));
    stack.on("closed", () => {
      for (const timer of [this.#restTimer, ...this.#alerts.map(({ timer }) => timer)]) clearTimeout(timer);
    });
  }

  show(value: unknown, options: AlertOptions): Handle {
    const duration = durationOf(options);
    const text = plainText(value);
    // A reading may change within the same words.
    const repeated = this.#alerts.findLast(
      (each) =>
        wordsOf(each.text) === wordsOf(text) &&
        (each.repeats || each.isAside || performance.now() - each.askedAt < REPEAT_MS),
    );
    const same = this.#alerts.find((each) => each.text === text);
    const alert = same ?? this.#create(text);
    alert.duration = duration;
    alert.repeats = repeated !== undefined || alert.picture.isShown;
    alert.isAside = repeated?.isAside ?? false;
    if (alert === repeated || (!repeated && alert.picture.isShown)) this.#prolong(alert);
    else this.#add(alert, repeated ?? this.#alerts.at(-1));
    return alert.handle;
  }

  #create(text: string): Alert<G, Handle> {
    const picture = this.#stack.create("alert");
    const handle = this.#handleFor(picture);
    const alert = {
      text,
      picture,
      handle,
      duration: 0,
      askedAt: 0,
      endsAt: 0,
      repeats: false,
      isAside: false,
    };
    write(alert);
    this.#made.set(picture, alert);
    return alert;
  }

  /** Puts an alert just above another, and starts its time. */
  #add(alert: Alert<G, Handle>, above?: Alert<G, Handle>): void {
    const at = above ? this.#alerts.indexOf(above) + 1 : 0;
    const [lower, higher] = [this.#alerts.slice(0, at), this.#alerts.slice(at)].map((part) =>
      part.filter((other) => other !== alert),
    );
    this.#alerts = [...lower, alert, ...higher];
    this.#startTime(alert);
    this.#arrange(alert.isAside ? [] : [alert], alert.isAside ? [alert] : []);
    const outlasted = lower.filter(({ endsAt }) => endsAt <= alert.endsAt);
    for (const other of outlasted) if (wordsOf(other.text) === wordsOf(alert.text)) this.#end(other);
    if (!alert.isAside) this.#arrange([], outlasted);
    const buried = this.#alerts.filter(({ picture }) => picture.isShown).slice(0, -MOST_SHOWN);
    for (const other of [...buried, ...this.#alerts.slice(0, -MOST_KEPT)]) this.#end(other);
  }

  #prolong(alert: Alert<G, Handle>): void {
    this.#startTime(alert);
    if (!alert.isAside && !alert.picture.isShown) this.#arrange([alert], []);
  }

  #startTime(alert: Alert<G, Handle>): void {
    clearTimeout(alert.timer);
    alert.askedAt = performance.now();
    alert.endsAt = alert.askedAt + alert.duration;
    if (alert.duration < Infinity && !this.#stack.effects.isClosed)
      alert.timer = setTimeout(() => alert.isAside || this.#end(alert), alert.duration);
  }

  #end(alert: Alert<G, Handle>): void {
    clearTimeout(alert.timer);
    alert.isAside = alert.repeats = false;
    this.#alerts = this.#alerts.filter((other) => other !== alert);
    alert.picture.effects.stopAll();
    this.#arrange([], [alert]);
  }

  /** A key puts aside the top alert, and with it all that repeat. Only a new request brings one back. */
  #putAside(selects: boolean): void {
    const { top } = this.#stack;
    const aside = this.#alerts.filter(({ picture, repeats }) => picture === top || repeats);
    // Select may start an action whose own alert has the same text as the last time.
    if (selects && top.layer !== "alert")
      for (const alert of this.#alerts) if (!alert.repeats && !alert.picture.isShown) this.#end(alert);
    for (const alert of aside) {
      if (!alert.isAside) alert.endsAt = -Infinity;
      alert.isAside = true;
    }
    this.#arrange([], aside);
    clearTimeout(this.#restTimer);
    if (this.#alerts.some(({ isAside }) => isAside))
      this.#restTimer = setTimeout(() => this.#bringBack(), REST_MS).unref();
  }

  #bringBack(): void {
    for (const alert of this.#alerts.filter(({ isAside }) => isAside)) {
      alert.isAside = false;
      if (alert.endsAt > performance.now()) this.#arrange([alert], []);
      else this.#end(alert);
    }
  }

  /** The stack puts the picture that was shown last on top, so all are shown again from the lowest up. */
  #arrange(show: readonly Alert<G, Handle>[], hide: readonly Alert<G, Handle>[]): void {
    this.#arranging = true;
    for (const { picture } of hide) picture.hide();
    for (const alert of show.length > 0 ? this.#alerts : [])
      if (show.includes(alert) || alert.picture.isShown) alert.picture.show();
    this.#arranging = false;
  }
}

function write(alert: Alert<TextGrid, unknown>): void {
  notice(alert.picture.grid, alert.text);
  alert.writtenOn = alert.picture.grid.dots;
}

function wordsOf(text: string): string {
  return text.replace(/[\d\s.,-]+/g, "");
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
