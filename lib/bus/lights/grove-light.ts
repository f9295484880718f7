import type { Light } from "../bus";
import { dimmed, WHITE } from "./colour";
import { I2cPort } from "../i2c-port";
import type { Io } from "../../link/io";
import type { Steps } from "../../link/steps";

/** The light's chip on each version of the module. Transfers are a register and its value. */
const CHIPS = {
  // A PCA9633: out of sleep, with each output on its own PWM.
  upTo4: {
    address: 0x62,
    reset: undefined,
    wake: [
      [0, 0],
      [1, 0],
      [8, 0xaa],
    ],
    channels: [4, 3, 2],
  },
  5: { address: 0x30, reset: [0, 0x07], wake: [[4, 0x15]], channels: [6, 7, 8] },
};

type Chip = (typeof CHIPS)[keyof typeof CHIPS];

/** The RGB backlight of a Grove LCD, which has an I2C address of its own. */
export class GroveLight implements Light {
  readonly dims = true;
  colour = WHITE;
  readonly #portOf: (chip: Chip) => I2cPort;
  #chip: Chip | undefined;
  /** The levels of the channels, unless the chip has to be found and set up. */
  #shown: number[] | undefined;

  constructor(io: Io, bus?: number | string) {
    this.#portOf = ({ address }) => new I2cPort(io, { address, bus });
  }

  forget(): void {
    this.#shown = undefined;
  }

  *show(level: number): Steps {
    const chip = this.#shown && this.#chip ? this.#chip : yield* this.#setUp();
    const [before, levels] = [this.#shown, dimmed(this.colour, level)];
    this.#shown = levels;
    for (const [i, register] of chip.channels.entries())
      if (levels[i] !== before?.[i]) yield this.#portOf(chip).write([register, levels[i]]);
  }

  /** Only the older chip is known to answer a read, so it is the one that is asked for. */
  *#setUp(): Steps<Chip> {
    const older = this.#portOf(CHIPS.upTo4);
    const chip = (yield* older.answers()) ? CHIPS.upTo4 : CHIPS[5];
    const port = this.#portOf(chip);
    // A reset puts the light out, which a refresh must not do.
    if (chip.reset && chip !== this.#chip) yield* [port.configure(), port.write(chip.reset), { ms: 1 }];
    this.#chip = chip;
    for (const bytes of chip.wake) yield port.write(bytes);
    return chip;
  }
}
