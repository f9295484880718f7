import { type Dots, dotsKey } from "../../surface/text/dots";

interface Slot {
  dots?: Dots;
  key?: string;
  /** The last round in which it was asked for. */
  used: number;
}

/** Shares the controller's few glyph slots among the pictures that want one. */
export class Slots {
  readonly #slots: Slot[];
  #round = 0;

  constructor(count: number) {
    this.#slots = Array.from({ length: count }, () => ({ used: 0 }));
  }

  /** The picture that each slot should hold. Nothing for a slot that is not needed now. */
  get glyphs(): (Dots | undefined)[] {
    return this.#slots.map((slot) => (slot.used === this.#round ? slot.dots : undefined));
  }

  /** Starts a round of requests, in which only the pinned slots are taken. */
  begin(pinned: readonly (Dots | undefined)[]): void {
    this.#round++;
    pinned.forEach((dots, slot) => dots && this.#fill(this.#slots[slot], dots));
  }

  /** Gives slots to as many pictures as fit: to those that hold one already, and then in order. */
  request(pictures: readonly Dots[]): void {
    for (const dots of pictures) {
      const holder = this.#slots[this.#holderOf(dots)] as Slot | undefined;
      if (holder) holder.used = this.#round;
    }
    for (const dots of pictures) {
      // The slot that has been idle longest, since a recent picture may be wanted again.
      const idlest = this.#slots.reduce((a, b) => (b.used < a.used ? b : a));
      if (idlest.used === this.#round) return;
      if (this.slotOf(dots) === undefined) this.#fill(idlest, dots);
    }
  }

  /** The slot that a picture has been given in this round. */
  slotOf(dots: Dots): number | undefined {
    const slot = this.#holderOf(dots);
    return slot >= 0 && this.#slots[slot].used === this.#round ? slot : undefined;
  }

  #holderOf(dots: Dots): number {
    const key = dotsKey(dots);
    const taken = this.#slots.findIndex((slot) => slot.key === key && slot.used === this.#round);
    return taken >= 0 ? taken : this.#slots.findIndex((slot) => slot.key === key);
  }

  #fill(slot: Slot, dots: Dots): void {
    Object.assign(slot, { dots, key: dotsKey(dots), used: this.#round });
  }
}
