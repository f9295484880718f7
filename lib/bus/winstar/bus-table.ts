import { type Commands, selectBus, selectEnables, setWait } from "./commands";

/** How many buses the firmware keeps. */
const BUSES = 8;

interface Entry {
  number: number;
  definition?: string;
  enable: number;
  waitUs: number;
}

/** What the firmware knows of each display's bus, so that only changes are sent. Displays beyond eight take turns. */
export class BusTable {
  /** The one that was used last comes last. */
  readonly #byOwner = new Map<object, Entry>();
  #selected: Entry | undefined;

  /** Adds the commands that make the next writes go to this bus. Returns whether it had to be defined. */
  select(commands: Commands, owner: object, definition: number[]): boolean {
    const entry = this.#byOwner.get(owner) ?? { number: this.#freeNumber(), enable: 1, waitUs: 0 };
    this.#byOwner.delete(owner);
    this.#byOwner.set(owner, entry);
    if (entry !== this.#selected) commands.add(selectBus(entry.number));
    this.#selected = entry;
    if (entry.definition === definition.join()) return false;
    Object.assign(entry, { definition: definition.join(), enable: 1, waitUs: 0 });
    commands.add(definition);
    return true;
  }

  /** Adds the commands that give the next write its E lines and its wait. */
  adjust(commands: Commands, enable: number, waitUs: number): void {
    const entry = this.#selected;
    if (!entry) return;
    if (enable !== entry.enable) commands.add(selectEnables((entry.enable = enable)));
    if (waitUs !== entry.waitUs) commands.add(setWait((entry.waitUs = waitUs)));
  }

  /** Nothing while it has no bus. */
  numberOf(owner: object): number | undefined {
    return this.#byOwner.get(owner)?.number;
  }

  /** Something else has had the bus's pins. */
  forget(owner: object): void {
    const entry = this.#byOwner.get(owner);
    if (entry) entry.definition = undefined;
  }

  #freeNumber(): number {
    if (this.#byOwner.size < BUSES) return this.#byOwner.size;
    const [[owner, { number }]] = this.#byOwner;
    this.#byOwner.delete(owner);
    return number;
  }
}
