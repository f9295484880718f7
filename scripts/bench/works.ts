import { LCD, type LCDParallelOption } from "johnny-five";
import { configure } from "../../lib/displays/char/config";
import type { Io } from "../../lib/link/io";
import { sleep } from "../rig/clock";
import type { Rig } from "../rig/real-firmware";
import { charFloor, graphicFloor } from "./floor";
import * as trial from "./trial";

type Run = (rig: Rig) => Promise<trial.Cost>;

export interface Work {
  name: string;
  ours: Run;
  johnnyFive?: Run;
  floor?: Run;
  /** At 57,600 baud with 1 ms of latency. */
  limit: trial.Cost;
}

const SPARE_PIN = 19;
const FULL = trial.fullScreen(0);
const glass = (rig: Rig) => rig.breadboard.modules[0];

/** Johnny-Five's own, with a module wired to it. */
export function newFiveLcd(rig: Rig, wiring: trial.Wiring): LCD {
  const options = { rows: 4, cols: 20, ...trial.WIRINGS[wiring] };
  rig.breadboard.wire(configure(rig.board.io as Io, options).config);
  const pins = wiring === "4-bit" ? { pins: [7, 8, 9, 10, 11, 12] } : {};
  const bitMode = wiring === "8-bit" ? 8 : 4;
  return new LCD({ ...options, ...pins, bitMode, board: rig.board } as unknown as LCDParallelOption);
}

async function fiveLcd(rig: Rig, wiring: trial.Wiring): Promise<LCD> {
  const lcd = newFiveLcd(rig, wiring);
  await trial.drain(rig);
  return lcd;
}

/** One text after another on both drivers, with `clear()` between if there is a first. */
function text(wiring: trial.Wiring, after: string[], before?: string[]): Pick<Work, "ours" | "johnnyFive"> {
  type Either = Pick<LCD, "clear" | "cursor" | "print"> & { flush?(): Promise<void> };
  const run = async (rig: Rig, lcd: Either) => {
    const show = (lines: string[]) => {
      if (before) lcd.clear();
      lines.forEach((line, row) => {
        lcd.cursor(row, 0);
        lcd.print(line);
      });
      return lcd.flush?.();
    };
    if (before) await show(before);
    const cost = await trial.measure(rig, () => show(after));
    trial.checkText(glass(rig), after);
    return before ? { bytes: cost.bytes } : cost;
  };
  return {
    ours: async (rig) => run(rig, (await trial.charLcd(rig, wiring)) as unknown as Either),
    johnnyFive: async (rig) => run(rig, await fiveLcd(rig, wiring)),
  };
}

function fullScreen(wiring: trial.Wiring, limit: trial.Cost): Work {
  return {
    name: `full 20x4, ${wiring}`,
    ...text(wiring, FULL),
    floor: (rig) => charFloor(rig, wiring, FULL),
    limit,
  };
}

/** The dashboard at a distance of 200, after it has shown another. */
function reprint(name: string, distanceBefore: number, limit: trial.Cost): Work {
  const [after, before] = [trial.dashboard(200), trial.dashboard(distanceBefore)];
  return {
    name,
    ...text("4-bit", after, before),
    floor: async (rig) => ({ bytes: (await charFloor(rig, "4-bit", after, before)).bytes }),
    limit,
  };
}

async function graphic(
  rig: Rig,
  work: (lcd: Awaited<ReturnType<typeof trial.graphicLcd>>) => unknown,
  full = false,
) {
  const lcd = await trial.graphicLcd(rig);
  if (full) await lcd.drawImage(0, 0, trial.noise(7)).flush();
  const cost = await trial.measure(rig, async () => {
    await work(lcd);
    await lcd.flush();
  });
  trial.checkDots(glass(rig), lcd);
  return cost;
}

export const WORKS: Work[] = [
  fullScreen("4-bit", { bytes: 1040, ms: 185 }),
  fullScreen("8-bit", { bytes: 530, ms: 95 }),
  fullScreen("PCF8574", { bytes: 830, ms: 150 }),
  { name: "full 20x4, MCP23008", ours: text("MCP23008", FULL).ours, limit: { ms: 170 } },
  reprint("clear() and reprint, three digits changed", 199, { bytes: 60 }),
  reprint("the same screen again, then flush()", 200, { bytes: 1 }),
  {
    name: "full 160x32 of noise",
    ours: (rig) => graphic(rig, (lcd) => lcd.drawImage(0, 0, trial.noise(1))),
    floor: (rig) => graphicFloor(rig, trial.noise(1)),
    limit: { bytes: 5450, ms: 960 },
  },
  {
    name: "scroll(8) on a full 160x32",
    ours: (rig) => graphic(rig, (lcd) => lcd.scroll(8), true),
    limit: { bytes: 1250 },
  },
  {
    name: "delay of another write during a 20x4 repaint",
    async ours(rig) {
      const lcd = await trial.charLcd(rig, "4-bit");
      return { ms: await trial.longestDelay(rig, SPARE_PIN, () => lcd.print(FULL.join("")).flush()) };
    },
    async johnnyFive(rig) {
      const lcd = await fiveLcd(rig, "4-bit");
      const repaint = () => {
        lcd.print(FULL.join(""));
        return trial.drain(rig);
      };
      return { ms: await trial.longestDelay(rig, SPARE_PIN, repaint) };
    },
    limit: { ms: 15 },
  },
  {
    name: "delay of another write during a PCF8574 repaint",
    async ours(rig) {
      const lcd = await trial.charLcd(rig, "PCF8574");
      return { ms: await trial.longestDelay(rig, 2, () => lcd.print(FULL.join("")).flush()) };
    },
    limit: { ms: 15 },
  },
  {
    name: "delay of another write during a 160x32 repaint",
    async ours(rig) {
      const lcd = await trial.graphicLcd(rig);
      return {
        ms: await trial.longestDelay(rig, SPARE_PIN, () => lcd.drawImage(0, 0, trial.noise(1)).flush()),
      };
    },
    limit: { ms: 15 },
  },
  {
    name: "last of 50 noise frames a second, until shown",
    async ours(rig) {
      let drawing = 0;
      const { ms } = await graphic(rig, async (lcd) => {
        const start = performance.now();
        for (let frame = 0; frame < 50; frame++) {
          if (frame > 0) await sleep(20);
          lcd.drawImage(0, 0, trial.noise(frame));
        }
        drawing = performance.now() - start;
      });
      return { ms: ms - drawing };
    },
    limit: { ms: 1100 },
  },
];
