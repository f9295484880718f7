/** A whole frame of noise on WinstarFirmata, behind each kind of USB adapter. */
import { GraphicLCD, GraphicLCD160x32, type GraphicLCDOptions } from "../../lib/api";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { addServo } from "../rig/neighbours";
import type { LinkOptions, Rig } from "../rig/real-firmware";
import { canBuild, holds, run, show, table } from "./report";
import * as trial from "./trial";

/** Draws a picture that differs for each number, and resolves with a check of the glass once that has it. */
type Paint = (seed: number) => Promise<() => void>;

export interface Frame {
  name: string;
  open: (rig: Rig) => Paint | Promise<Paint>;
  /** Two pins that the display leaves free, for a motor and a servo. */
  spare: [number, number];
  /** On an Uno. */
  limit: number;
  /** Behind any other adapter. */
  otherLimit?: number;
}

const paintDots =
  (rig: Rig, lcd: GraphicLCD): Paint =>
  async (seed) => {
    await lcd.drawImage(0, 0, trial.noise(seed, lcd)).flush();
    return () => trial.checkDots(rig.breadboard.modules[0], lcd);
  };

const graphic = (options: GraphicLCDOptions) => (rig: Rig) =>
  paintDots(rig, new GraphicLCD({ board: rig.board, ...options }));

async function text(rig: Rig): Promise<Paint> {
  const lcd = await trial.charLcd(rig, "4-bit");
  return async (seed) => {
    await lcd.home().print(trial.fullScreen(seed).join("")).flush();
    return () => trial.checkText(rig.breadboard.modules[0], trial.fullScreen(seed));
  };
}

const { fourBit, twoChips, graphic: threeChips } = RECOMMENDED_PINS;

export const FRAMES: Frame[] = [
  { name: "20x4", open: text, spare: [5, 6], limit: 20 },
  {
    name: "160x32",
    open: (rig) => paintDots(rig, new GraphicLCD160x32({ board: rig.board, pins: threeChips })),
    spare: [18, 19],
    limit: 70,
    otherLimit: 95,
  },
  {
    name: "KS0108 128x64",
    open: graphic({ module: "WG12864A", pins: twoChips }),
    spare: [18, 19],
    limit: 100,
  },
  {
    name: "ST7920 128x64, four lines",
    open: graphic({ controller: "ST7920", pins: fourBit }),
    spare: [5, 6],
    limit: 150,
  },
  { name: "SSD1306 128x64", open: graphic({ module: "WEA012864D" }), spare: [5, 6], limit: 150 },
];

/** An Uno's 16U2 hands replies over every 4.096 ms. */
export const UNO = { firmware: "winstar", pollMs: 4.096 } as const;

export const OTHER_ADAPTERS: Record<string, LinkOptions> = {
  "replies every 16 ms": { ...UNO, pollMs: 16 },
  "at most 115,200 baud": { ...UNO, adapter: (baudRate) => Math.min(baudRate, 115_200) },
};

export const DELAY_LIMIT = 12;

const SEEDS = [1, 2, 3, 4, 5];

/** The slowest of five frames, and the longest delay of a motor's write during five more. */
export async function timeFrames(rig: Rig, { open, spare }: Frame, withServo = false) {
  const paint = await open(rig);
  if (withServo) addServo(rig, spare[1]);
  await paint(0);
  let ms = 0;
  for (const seed of SEEDS) {
    let check = (): void => undefined;
    ms = Math.max(ms, (await trial.measure(rig, async () => (check = await paint(seed)))).ms);
    check();
  }
  const delay = await trial.longestDelay(rig, spare[0], async () => {
    for (const seed of SEEDS) (await paint(SEEDS.length + seed))();
  });
  return { ms, delay };
}

export async function wholeFrames(): Promise<void> {
  if (!canBuild("WinstarFirmata", "winstar")) return;
  const rows: string[][] = [];
  for (const frame of FRAMES) {
    const { name, limit, otherLimit = Infinity } = frame;
    const row = [name, show({ ms: limit })];
    const add = async (link: LinkOptions, limits: { ms: number; delay: number }, withServo = false) => {
      const { ms, delay } = await run((rig) => timeFrames(rig, frame, withServo), link);
      holds(`a frame on the ${name}`, ms <= limits.ms);
      holds(`a motor's delay beside the ${name}`, delay <= limits.delay);
      row.push(`${show({ ms })} (${show({ ms: delay })})`);
    };
    await add(UNO, { ms: limit, delay: DELAY_LIMIT });
    await add(UNO, { ms: limit, delay: DELAY_LIMIT }, true);
    for (const link of Object.values(OTHER_ADAPTERS)) await add(link, { ms: otherLimit, delay: DELAY_LIMIT });
    await add({ ...UNO, firmware: "winstar 0.1.0" }, { ms: Infinity, delay: Infinity });
    rows.push(row);
  }
  const links = ["Uno", "with a servo", ...Object.keys(OTHER_ADAPTERS), "protocol 1"];
  table(["a frame of noise (and a motor's delay)", "limit", ...links], rows);
}
