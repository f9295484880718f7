/** What a pin does to its wire: drives it with a duty from 0 (low) to 1 (high), pulls it up, or lets it go. */
export type Drive = number | "pull-up" | "float";

/** Something wired to a bank of pins. */
export interface Load {
  /** Some pins have changed, all at one moment. */
  sense(at: number): void;
  /** The level that it forces on a pin, if it does. */
  forces(pin: number): 0 | 1 | undefined;
}

/** The pins of an Arduino or an expander, with what is wired to them. */
export class PinBank {
  readonly loads = new Set<Load>();
  /** The level that a part's own resistor gives a pin, which any load overrules. */
  restingLevel: ((pin: number) => 0 | 1 | undefined) | undefined;
  readonly #drives: Drive[];
  readonly #held = new Map<number, 0 | 1 | undefined>();

  constructor(count: number, drive: Drive) {
    this.#drives = Array<Drive>(count).fill(drive);
  }

  driveOf(pin: number): Drive {
    return this.#drives[pin];
  }

  drive(changes: readonly (readonly [pin: number, drive: Drive])[], at: number): void {
    if (changes.every(([pin, drive]) => this.#drives[pin] === drive)) return;
    for (const [pin, drive] of changes) this.#drives[pin] = drive;
    for (const load of this.loads) load.sense(at);
  }

  /** Holds an input at a level, as a switch does, whatever the loads do. With no level, it lets the input go. */
  hold(pin: number, level?: 0 | 1): void {
    this.#held.set(pin, level);
  }

  /** What the pin's owner reads on it. */
  levelOf(pin: number): 0 | 1 {
    const drive = this.#drives[pin];
    if (typeof drive === "number") return drive > 0.5 ? 1 : 0;
    let level = this.#held.get(pin);
    for (const load of this.loads) level ??= load.forces(pin);
    return level ?? this.restingLevel?.(pin) ?? (drive === "pull-up" ? 1 : 0);
  }
}
