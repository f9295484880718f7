import type { Report } from "../faults";
import type { Contrast } from "../modules/glass";
import type { Random } from "../random";
import type { Extension } from "./hd44780";

/** By Rab2 to Rab0. */
const FOLLOWER_RATIOS = [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75];

/** Between twice 3.3 V, at which drivers run the booster, and twice 5 V. No datasheet here gives the rating. */
const MOST_VOLTS = 7;

/**
 * The volts at which a glass can be read. The usual one is set round the values of drivers that work, and is not
 * measured. Glass differs, so at the usual voltage another's contrast is low or high.
 */
const READABLE_VOLTS = { good: [4.1, 5.2], low: [4.7, 5.5], high: [3.2, 4.1] };

const SETTLING_MS = 200;

/** What the ST7032 has beyond an HD44780: a second instruction table, and the supply for its glass. */
export class St7032 implements Extension {
  readonly lineLength = 40;
  supplyVolts: number;
  readonly #report: Report;
  #state = St7032.#powerOnState();
  #followerOnAt = -Infinity;

  constructor(report: Report, supplyVolts: number) {
    this.#report = report;
    this.supplyVolts = supplyVolts;
  }

  static #powerOnState() {
    return { secondTable: false, inIcons: false, booster: false, follower: false, ratio: 2, contrast: 32 };
  }

  /** What the follower gives the glass. It cannot give more than it gets, which the booster doubles. */
  get glassVolts(): number {
    const { booster, follower, ratio, contrast } = this.#state;
    const share = (FOLLOWER_RATIOS[ratio] * (contrast + 36)) / 100;
    return follower ? this.supplyVolts * Math.min(share, booster ? 2 : 1) : 0;
  }

  contrastAt(now: number, glass: Contrast): Contrast {
    const [least, most] = READABLE_VOLTS[glass];
    if (now < this.#followerOnAt + SETTLING_MS || this.glassVolts < least) return "low";
    return this.glassVolts > most ? "high" : "good";
  }

  powerOn(): void {
    this.#state = St7032.#powerOnState();
  }

  scramble(random: Random): void {
    const [secondTable, inIcons, follower] = [0, 0, 0].map(() => random(2) === 1);
    Object.assign(this.#state, { secondTable, inIcons, follower, ratio: random(8), contrast: random(64) });
  }

  takes(rs: number, byte: number, at: number): boolean {
    const state = this.#state;
    if (rs) return state.inIcons;
    const [group, bit] = [byte >> 4, (n: number) => ((byte >> n) & 1) === 1];
    if (group === 2 || group === 3) state.secondTable = bit(0);
    // Clear, Home and any address point the counter away from the icons, of which this glass has none.
    if (group >= 8 || group === 4 || (group > 4 && !state.secondTable) || (byte > 0 && byte < 4))
      state.inIcons = group === 4 && state.secondTable;
    if (!state.secondTable || ![1, 4, 5, 6, 7].includes(group)) return false;

    if (group === 5) {
      state.booster = bit(2);
      state.contrast = (byte % 4) * 16 + (state.contrast % 16);
      if (state.booster && 2 * this.supplyVolts > MOST_VOLTS)
        this.#report(
          `The booster was switched on at ${this.supplyVolts} V, which may damage the chip. It is meant for 3.3 V.`,
        );
    } else if (group === 6) {
      if (bit(3) && !state.follower) this.#followerOnAt = at;
      [state.follower, state.ratio] = [bit(3), byte % 8];
    } else if (group === 7) state.contrast += (byte % 16) - (state.contrast % 16);
    return true;
  }
}
