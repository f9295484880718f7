import { type Commands, selectBus, selectEnables, setWait } from "./commands";

/** How many buses the firmware keeps. */
const SLOTS = 8;

interface Slot {
  number: number;
  definition?: string;
  enable: number;
  waitUs: number;
}

/** What the firmware knows of each display's bus, so that only changes are sent. Displays beyond eight take turns. */
export class Slots {
  /** The one that was used last comes last. */
  readonly #byOwner = new Map<object, Slot>();
  #selected: Slot | undefined;

  /** Adds the commands that make the next writes go to this bus. Returns whether it had to be defined. */
  select(commands: Commands, owner: object, definition: number[]): boolean {
    const slot = this.#byOwner.get(owner) ?? { number: this.#freeNumber(), enable: 1, waitUs: 0 };
    this.#byOwner.delete(owner);
    this.#byOwner.set(owner, slot);
    if (slot !== this.#selected) commands.add(selectBus(slot.number));
    this.#selected = slot;
    if (slot.definition === definition.join()) return false;
    Object.assign(slot, { definition: definition.join(), enable: 1, waitUs: 0 });
    commands.add(definition);
    return true;
  }

  /** Adds the commands that give the next write its E lines and its wait. */
  adjust(commands: Commands, enable: number, waitUs: number): void {
    const slot = this.#selected;
    if (!slot) return;
    if (enable !== slot.enable) commands.add(selectEnables((slot.enable = enable)));
    if (waitUs !== slot.waitUs) commands.add(setWait((slot.waitUs = waitUs)));
  }

  /** Something else has had the bus's pins. */
  forget(owner: object): void {
    const slot = this.#byOwner.get(owner);
    if (slot) slot.definition = undefined;
  }

  #freeNumber(): number {
    if (this.#byOwner.size < SLOTS) return this.#byOwner.size;
    const [[owner, { number }]] = this.#byOwner;
    this.#byOwner.delete(owner);
    return number;
  }
}
