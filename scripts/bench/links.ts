/** Links with latency, and the start of a sketch. */
import { CharLCD, connect, GraphicLCD } from "../../lib/api";
import { configure } from "../../lib/displays/char/config";
import { simulationOf, type SimulationOptions } from "../../lib/simulator";
import type { Io } from "../../lib/link/io";
import type { Pacing } from "../../lib/bus/instruction-delay";
import { sleep, VirtualClock } from "../rig/clock";
import type { Rig } from "../rig/real-firmware";
import { holds, run, show, table, within } from "./report";
import { checkDots, checkText, type Cost, fullScreen, longestDelay, measure, noise, WIRINGS } from "./trial";
import { newFiveLcd, type Work, WORKS } from "./works";

const FULL = fullScreen(0);
const OPTIONS = { rows: 4, cols: 20, ...WIRINGS["4-bit"] };

export const named = (start: string): Work => WORKS.filter(({ name }) => name.startsWith(start))[0];

function newLcd({ board }: Rig, pacing?: Pacing): CharLCD {
  return new CharLCD({ board, ...OPTIONS, pacing });
}

/** From `new` to the last strobe of "Hello". */
async function firstText(rig: Rig, print: () => unknown): Promise<Cost> {
  // It is watched from before the display is made.
  rig.breadboard.wire(configure(rig.board.io as Io, OPTIONS).config);
  const { ms } = await measure(rig, print);
  checkText(rig.breadboard.modules[0], ["Hello"]);
  return { ms };
}

export const LINK_WORKS: (Work & { latency: number })[] = [
  ...[8, 20].flatMap((latency) => [
    {
      ...named("full 20x4, 4-bit"),
      name: `full 20x4, ${latency} ms each way`,
      latency,
      limit: { ms: latency === 8 ? 220 : 260 },
    },
    {
      ...named("delay of another write during a 20x4"),
      name: `delay of another write, ${latency} ms each way`,
      latency,
      limit: { ms: latency + 15 },
    },
  ]),
  ...[1, 20].map((latency) => ({
    name: `from new to "Hello", ${latency} ms each way`,
    latency,
    ours: (rig: Rig) => firstText(rig, () => newLcd(rig).print("Hello").flush()),
    johnnyFive: (rig: Rig) => firstText(rig, () => newFiveLcd(rig, "4-bit").print("Hello")),
    limit: latency === 1 ? { ms: 99 } : {},
  })),
];

/** No emulator has a fast board, so this runs on the simulator's, which takes 2 µs for a message. */
async function simulated<Result>(
  simulate: SimulationOptions,
  work: (rig: Rig) => Promise<Result>,
): Promise<Result> {
  const clock = new VirtualClock();
  const quiet = { repl: false, debug: false, sigint: false };
  const board = await connect({ simulate: { ...simulate, latency: 20 }, ...quiet });
  const { breadboard, cable } = simulationOf(board);
  const result = await work({ board, breadboard, cable } as Rig);
  clock.stop();
  const [fault] = breadboard.faults.all;
  if (fault) throw new Error(fault.message);
  return result;
}

export function onFastBoard(
  simulate: SimulationOptions,
  pacing?: Pacing,
): Promise<[screen: Cost, delay: Cost]> {
  return simulated(simulate, async (rig) => {
    const lcd = newLcd(rig, pacing);
    await lcd.flush();
    const screen = await measure(rig, () => lcd.print(FULL.join("")).flush());
    checkText(rig.breadboard.modules[0], FULL);
    const ms = await longestDelay(rig, 2, () => lcd.home().print(fullScreen(1).join("")).flush());
    return [screen, { ms }];
  });
}

const JITTERY = { board: "network", jitter: 15 } as const;
const JITTERY_LIMIT = 55;

/** The longest delay of another write, during an ST7920's frame of noise. Its padding keeps the board busiest. */
export async function besideSt7920(rig: Rig): Promise<number> {
  const lcd = new GraphicLCD({ board: rig.board, controller: "ST7920", ...WIRINGS["4-bit"] });
  await lcd.flush();
  const ms = await longestDelay(rig, 2, () => lcd.drawImage(0, 0, noise(1, lcd)).flush());
  checkDots(rig.breadboard.modules[0], lcd);
  return ms;
}

const FAST_BOARDS: [name: string, board: SimulationOptions, pacing: Pacing, limit: Cost][] = [
  ["network", { board: "network" }, "auto", { ms: 300 }],
  ["network, 15 ms of jitter", { board: "network", jitter: 15 }, "auto", { ms: 300 }],
  ["a port with a baud rate", { fast: true }, "auto", {}],
  ['the same, pacing: "padded"', { fast: true }, "padded", { ms: 300 }],
];

export async function onSlowLinks(): Promise<void> {
  const rows: string[][] = [];
  for (const { name, latency, ours, johnnyFive, limit } of LINK_WORKS) {
    const cost = await run(ours, { latency });
    const theirs = johnnyFive ? await run(johnnyFive, { latency }, false) : {};
    holds(name, within(cost, limit));
    rows.push([name, ...[theirs, cost, limit].map(({ ms }) => show({ ms }))]);
  }
  table(["work on an Uno", "Johnny-Five", "this plugin", "limit"], rows.splice(0));

  for (const [name, board, pacing, limit] of FAST_BOARDS) {
    const [screen, delay] = await onFastBoard(board, pacing);
    holds(name, within(screen, limit));
    rows.push([name, ...[screen, limit, delay].map(show)]);
  }
  table(["fast board, 20 ms each way", "full 20x4", "limit", "delay of another write"], rows);

  let [alone, beside] = [0, 0];
  for (let seed = 1; seed <= 8; seed++) {
    const board = { ...JITTERY, seed };
    alone = Math.max(alone, await simulated(board, (rig) => longestDelay(rig, 2, () => sleep(400))));
    beside = Math.max(beside, await simulated(board, besideSt7920));
  }
  holds("another write beside an ST7920", beside < JITTERY_LIMIT);
  table(
    ["network, 15 ms of jitter", "no display", "beside an ST7920", "limit"],
    [["delay of another write", ...[alone, beside, JITTERY_LIMIT].map((ms) => show({ ms }))]],
  );
}
