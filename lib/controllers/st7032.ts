/** What the ST7032 has beyond an HD44780: it makes the voltage for its glass, from instructions of a second set. */
import { hex } from "../checks";
import type { Write } from "../bus/bus";
import { type CharDescription, command, type Format, functionSet, HD44780 } from "./hd44780";

/** Function Set's bit that gives 0x10 to 0x7F their second meanings. */
const SECOND_SET = 0x01;

/** A bias of 1/5, and about 180 frames a second. */
const BIAS_AND_OSCILLATOR = 0x14;

/** The levels to start with send about what other drivers send on each supply. */
const BOOSTER = { from: 128, at5V: 100, at3V3: 180 };

/**
 * The glass is taken to get VDD × ratio × (steps + 36) / 100, which no datasheet here confirms.
 * Each half of the levels has its own ratio and steps, chosen so that
 * the voltage rises evenly: up to VDD without the booster, and from there to twice VDD with it.
 */
const PLAIN = { booster: 0x00, ratio: 0x02, fewest: 0, most: 30 };
const BOOSTED = { booster: 0x04, ratio: 0x04, fewest: 14, most: 63 };

function voltageFor(level: number, format: Format): Write[] {
  const { booster, ratio, fewest, most } = level < BOOSTER.from ? PLAIN : BOOSTED;
  const steps = fewest + Math.round(((most - fewest) * (level % BOOSTER.from)) / (BOOSTER.from - 1));
  const own = functionSet(format).byte;
  const second = [BIAS_AND_OSCILLATOR, 0x70 | (steps & 0x0f), 0x50 | booster | (steps >> 4), 0x68 | ratio];
  return [own, own | SECOND_SET, ...second, own].map((byte) => command(byte));
}

export const ST7032: CharDescription = {
  ...HD44780,
  facts: {
    name: "ST7032",
    header: [],
    ratedClearMs: 1.08,
    twoRowsOnly: true,
    booster: BOOSTER,
    i2c: {
      chip: "ST7032",
      form: "header",
      address: 0x3e,
      addresses: {
        from: 0x3e,
        to: 0x3e,
        advice: "An ST7032 is always at 0x3E, as the Grove LCD is, so one board can have only one of them.",
      },
      wires: {},
      lightBy: "pins",
      usualModule: "ST7032",
    },
  },
  // The default has no booster, so it is safe on both supplies.
  contrast: { usual: BOOSTER.at5V, settleMs: 200, set: voltageFor },
  refusal(byte) {
    if (byte >> 5 !== 1 || !(byte & SECOND_SET)) return undefined;
    return `${hex(byte)} would switch the ST7032 to its second set of instructions. Call contrast() instead.`;
  },
};
