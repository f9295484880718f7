import { cpus } from "node:os";
import { messageOf } from "../../lib/checks";
import { VirtualClock } from "../rig/clock";
import { type LinkOptions, realFirmware } from "../rig/real-firmware";
import { loadTime, memory, STALL_LIMIT_MS, stalls } from "./host";
import type { Cost } from "./trial";
import { type Work, WORKS } from "./works";

const OTHER_LINKS: Record<string, LinkOptions> = {
  "16 ms USB adapter": { pollMs: 16 },
  "115,200 baud": { baudRate: 115200 },
};

function show({ bytes, ms }: Cost): string {
  const number = (value: number) => value.toLocaleString("en", { maximumFractionDigits: value < 20 ? 1 : 0 });
  return [bytes === undefined ? [] : `${number(bytes)} B`, ms === undefined ? [] : `${number(ms)} ms`]
    .flat()
    .join(", ");
}

function table(head: string[], rows: string[][]): void {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

function holds(name: string, met: boolean): void {
  if (met) return;
  console.error(`Over the limit: ${name}`);
  process.exitCode = 1;
}

/** Runs on a board of its own. Only Johnny-Five's LCD is let off the timing rules. */
async function run(work: Work["ours"], link: LinkOptions, strict = true): Promise<Cost> {
  const clock = new VirtualClock();
  try {
    const rig = await realFirmware(clock, link);
    const cost = await work(rig);
    const [fault] = rig.breadboard.faults.all;
    if (fault && strict) throw new Error(fault.message);
    return cost;
  } finally {
    clock.stop();
  }
}

async function onTheWire(): Promise<void> {
  const rows: string[][] = [];
  for (const { name, ours, johnnyFive, floor, limit } of WORKS) {
    const failure = (error: unknown) =>
      error instanceof TypeError ? "throws" : messageOf(error).split(":")[0];
    const theirs = johnnyFive ? await run(johnnyFive, {}, false).then(show, failure) : "";
    const least = floor ? show(await run(floor, {})) : "";
    const cost = await run(ours, {});
    holds(
      name,
      (["bytes", "ms"] as const).every((key) => (cost[key] ?? 0) <= (limit[key] ?? Infinity)),
    );
    const others = [];
    for (const link of Object.values(OTHER_LINKS)) others.push(show(await run(ours, link)));
    rows.push([name, theirs, least, show(cost), show(limit), ...others]);
  }
  const pick = (columns: number[]) => rows.map((row) => columns.map((column) => row[column]));
  table(["work", "Johnny-Five", "floor", "this plugin", "limit"], pick([0, 1, 2, 3, 4]));
  table(["work", ...Object.keys(OTHER_LINKS)], pick([0, 5, 6]));
}

async function onTheHost(): Promise<void> {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
  const ms = (value: number) => `${value.toFixed(2)} ms`;
  const turns = stalls();
  for (const { scene, worst } of turns) holds(`the stall of ${scene}`, worst < STALL_LIMIT_MS);
  table(
    [
      "longest stall in a frame",
      "median frame",
      "worst frame",
      "first five frames",
      "plain node: worst",
      "over the limit",
    ],
    turns.map(({ scene, median, worst, firstFrames, plain }) => [
      scene,
      ...[median, worst, firstFrames, plain.worst].map(ms),
      `${(100 * plain.shareOverLimit).toFixed(1)}%`,
    ]),
  );
  const load = loadTime();
  holds("load time", load < 50);
  const [usual, tenfold] = await memory();
  holds("memory", tenfold - usual < 1);
  console.log(`Load time on top of Johnny-Five: ${load.toFixed(0)} ms`);
  console.log(`Heap after 2,000 frames: ${usual.toFixed(1)} MB; after 20,000: ${tenfold.toFixed(1)} MB`);
}

void onTheHost()
  .then(() => console.log())
  .then(onTheWire);
