import type { EventEmitter } from "node:events";
import { classesOf } from "../components";
import { digitsOf } from "../controls";
import type { Wired } from "../part";
import type { Quantity } from "./quantities";

/** A drift goes there and back in about this long. */
const PERIOD_MS = 30_000;

/** What the board has measured has reached its component after this long. */
const ON_ITS_WAY_MS = 100;

/** What a sensor measures. Each quantity drifts about its everyday value until it is held. */
export class Sensor {
  readonly #quantities: readonly Quantity[];
  readonly #place: number;
  readonly #held = new Map<Quantity, number>();
  readonly #madeAt = performance.now();
  readonly #components = new Set<object>();
  /** Those that have yet to tell the sketch what was last held, and when the board first measured that. */
  #behind = new Set<object>();
  #measuredAt = Infinity;

  /** Its `place`, a pin or an address, keeps two sensors from drifting in step. */
  constructor(quantities: readonly Quantity[], place: number) {
    this.#quantities = quantities;
    this.#place = place;
  }

  /** Every quantity, as the sensor finds it now. */
  readonly measure = (): number[] => {
    this.#measuredAt = Math.min(this.#measuredAt, performance.now());
    return this.#quantities.map((quantity) => this.#valueOf(quantity));
  };

  /** The part, wired as given. It has a dial for each quantity that one of its components reports. */
  part(wiring: Omit<Wired, "values">): Wired & Required<Pick<Wired, "set">> {
    const dials: Quantity[] = [];
    return {
      ...wiring,
      dials,
      values: () => dials.map((dial) => this.#held.get(dial) ?? Number(digitsOf(dial, this.#valueOf(dial)))),
      set: (index, value) => {
        this.#held.set(dials[index], value);
        [this.#behind, this.#measuredAt] = [new Set(this.#readers(dials[index])), Infinity];
      },
      isReported: () => this.#behind.size === 0,
      join: (component) => {
        this.#components.add(component);
        dials.splice(0, Infinity, ...this.#quantities.filter((each) => this.#readers(each).length > 0));
        (component as EventEmitter).on("data", () => {
          if (performance.now() >= this.#measuredAt + ON_ITS_WAY_MS) this.#behind.delete(component);
        });
      },
    };
  }

  #readers({ readBy }: Quantity): object[] {
    return [...this.#components].filter((it) => classesOf(it).some((name) => readBy.includes(name)));
  }

  #valueOf(quantity: Quantity): number {
    const { usual, drift, min, max } = quantity;
    const period = PERIOD_MS * (1 + ((this.#place + 3 * this.#quantities.indexOf(quantity)) % 7) / 7);
    const drifted = usual + drift * Math.sin((2 * Math.PI * (performance.now() - this.#madeAt)) / period);
    return this.#held.get(quantity) ?? Math.max(min, Math.min(max, drifted));
  }
}
