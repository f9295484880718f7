/** What the ST7032 has beyond an HD44780: it makes the voltage for its glass, from instructions of a second set. */
import type { Contrast } from "../displays/contrast";
import type { Planner } from "../driver/refresh-scheduler";
import { BOOSTED_FROM } from "../catalog/booster";
import type { Program, Write } from "../bus/bus";
import { command, type Format, functionSet } from "./hd44780";

/** Function Set's bit that gives 0x10 to 0x7F their second meanings. */
export const SECOND_SET = 0x01;

/** A bias of 1/5, and about 180 frames a second. */
const BIAS_AND_OSCILLATOR = 0x14;

/** How long the voltage takes to rise, and how often the picture is painted meanwhile. */
const SETTLE_MS = 200;
const STEP_MS = 25;

/**
 * The glass is taken to get VDD × ratio × (steps + 36) / 100, which no datasheet here confirms.
 * Each half of the levels has its own ratio and steps, chosen so that
 * the voltage rises evenly: up to VDD without the booster, and from there to twice VDD with it.
 */
const PLAIN = { booster: 0x00, ratio: 0x02, fewest: 0, most: 30 };
const BOOSTED = { booster: 0x04, ratio: 0x04, fewest: 14, most: 63 };

function voltageFor(level: number, format: Format): Write[] {
  const { booster, ratio, fewest, most } = level < BOOSTED_FROM ? PLAIN : BOOSTED;
  const steps = fewest + Math.round(((most - fewest) * (level % BOOSTED_FROM)) / (BOOSTED_FROM - 1));
  const own = functionSet(format).byte;
  const second = [BIAS_AND_OSCILLATOR, 0x70 | (steps & 0x0f), 0x50 | booster | (steps >> 4), 0x68 | ratio];
  return [own, own | SECOND_SET, ...second, own].map((byte) => command(byte));
}

/** Sets the glass's voltage before each lap in which the controller may not have the wanted one. */
export function withVoltage(planner: Planner, contrast: Contrast, format: Format): Planner {
  let sent: number | undefined;
  let recovery: "start" | "refresh" | undefined;
  const wait = (ms: number) => ({ ...functionSet(format), busyMs: ms });
  return {
    powerOnMs: planner.powerOnMs,
    forget(how) {
      sent = undefined;
      if (recovery !== "start") recovery = how;
      planner.forget(how);
    },
    *pass(): Program {
      const how = recovery;
      recovery = undefined;
      if (sent !== contrast.level) for (const step of voltageFor((sent = contrast.level), format)) yield step;
      if (how === "start") yield wait(SETTLE_MS);
      yield* planner.pass();
      // A refresh may have followed a loss of power. Most do not, so the picture goes on moving while it settles.
      for (let waited = 0; how === "refresh" && waited < SETTLE_MS; waited += STEP_MS) {
        yield wait(STEP_MS);
        yield* planner.pass();
      }
    },
  };
}
