import type { EventEmitter } from "node:events";
import { watchAnswers } from "../../board/inputs";

export const MENU_KEYS = ["up", "down", "select", "back"] as const;
export type MenuKey = (typeof MENU_KEYS)[number];

/** What an input has of its menu. */
export interface Controls {
  press(key: MenuKey, times?: number): void;
  /** While a value is edited, how many steps its range has. Choices count as one: a held key does not skip any. */
  stepsToEdit(): number | undefined;
  warn(message: string): void;
}

/** Lets an input go. */
export type Stop = () => void;

/** How long a key is down before it repeats, and the time between repeats, in milliseconds. */
const DELAY_MS = 400;
const REPEAT_MS = 120;

/** A held key's stride doubles this often. */
export const DOUBLING_MS = 700;

/** The fewest repeats in which a held key crosses a whole range, and the longest stride in an endless one. */
const FEWEST_REPEATS = 15;
const LONGEST_STRIDE = 256;

/** How many steps are made at once, when the stride has had time to double so often. */
export function stride(controls: Controls, doublings: number): number {
  const most = Math.ceil((controls.stepsToEdit() ?? 1) / FEWEST_REPEATS);
  return Math.max(1, Math.min(2 ** Math.floor(doublings), most, LONGEST_STRIDE));
}

/** Repeats up or down while it is held, and its board answers. The last key pressed is the one that repeats. */
export class Repeater {
  readonly #controls: Controls;
  #key: MenuKey | undefined;
  #timer: NodeJS.Timeout | undefined;
  #boardAnswers = () => true;

  constructor(controls: Controls) {
    this.#controls = controls;
  }

  press(key: MenuKey, component: object): void {
    this.release();
    this.#boardAnswers = watchAnswers(component);
    this.#key = key;
    if (key === "up" || key === "down") this.#repeat(key, DELAY_MS, 0);
    this.#controls.press(key);
  }

  release(key = this.#key): void {
    if (key === this.#key) clearTimeout(this.#timer);
  }

  #repeat(key: MenuKey, delay: number, repeatingMs: number): void {
    this.#timer = setTimeout(() => {
      if (!this.#boardAnswers()) return this.#repeat(key, REPEAT_MS, repeatingMs);
      this.#repeat(key, REPEAT_MS, repeatingMs + REPEAT_MS);
      this.#controls.press(key, stride(this.#controls, repeatingMs / DOUBLING_MS));
    }, delay);
  }
}

export function listen<Args extends unknown[]>(
  source: object,
  event: string,
  listener: (...args: Args) => void,
): Stop {
  const emitter = source as EventEmitter;
  emitter.on(event, listener as (...args: unknown[]) => void);
  return () => emitter.off(event, listener as (...args: unknown[]) => void);
}
