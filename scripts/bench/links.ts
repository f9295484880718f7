/** Links with latency, and the start of a sketch. */
import { CharLCD, connect } from "../../lib/api";
import { configure } from "../../lib/displays/char/config";
import { simulationOf, type SimulationOptions } from "../../lib/simulator";
import type { Io } from "../../lib/link/io";
import type { Pacing } from "../../lib/bus/instruction-delay";
import { VirtualClock } from "../rig/clock";
import type { Rig } from "../rig/real-firmware";
import { holds, run, show, table, within } from "./report";
import { checkText, type Cost, fullScreen, longestDelay, measure, WIRINGS } from "./trial";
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

/** No emulator has a fast board, so these run on the simulator's, which takes 2 µs for a message. */
export async function onFastBoard(
  simulate: SimulationOptions,
  pacing?: Pacing,
): Promise<[screen: Cost, delay: Cost]> {
  const clock = new VirtualClock();
  const quiet = { repl: false, debug: false, sigint: false };
  const board = await connect({ simulate: { ...simulate, latency: 20 }, ...quiet });
  const { breadboard, cable } = simulationOf(board);
  const rig = { board, breadboard, cable } as Rig;
  const lcd = newLcd(rig, pacing);
  await lcd.flush();
  const screen = await measure(rig, () => lcd.print(FULL.join("")).flush());
  checkText(breadboard.modules[0], FULL);
  const ms = await longestDelay(rig, 2, () => lcd.home().print(fullScreen(1).join("")).flush());
  clock.stop();
  const [fault] = breadboard.faults.all;
  if (fault) throw new Error(fault.message);
  return [screen, { ms }];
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
}
