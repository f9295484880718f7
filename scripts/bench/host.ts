/** What the plugin costs the computer. */
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { connect } from "../../lib/api";
import { sleep, VirtualClock } from "../rig/clock";
import { onLoading } from "./loading";
import { holds, table } from "./report";
import { SCENES } from "./scenes";
import { timeFrames } from "./stalls";

const QUIET = { simulate: true, repl: false, debug: false, sigint: false };

const PROCESSES = 5;

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export async function onTheHost(): Promise<void> {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
  const rows = [];
  for (const scene of Object.keys(SCENES)) rows.push([scene, ...(await stallsOf(scene))]);
  table(["longest stall in a frame", "first frame", "median", "99th percentile", "worst"], rows);

  onLoading();

  const load = loadTime();
  holds("load time", load < 80);
  const [usual, tenfold] = await memory();
  holds("memory", tenfold - usual < 1);
  console.log(`Load time on top of Johnny-Five: ${load.toFixed(0)} ms`);
  console.log(`Heap after 2,000 frames: ${usual.toFixed(1)} MB; after 20,000: ${tenfold.toFixed(1)} MB\n`);
}

/** These depend on whatever else the computer is doing, so they have no limit. */
async function stallsOf(scene: string): Promise<string[]> {
  const runs: number[][] = [];
  while (runs.length < PROCESSES) runs.push(await timeFrames(scene));
  const first = runs.map(([ms]) => ms);
  const figures = [quantile(first, 0.5), ...[0.5, 0.99, 1].map((share) => quantile(runs.flat(), share))];
  return figures.map((ms) => `${ms.toFixed(1)} ms`);
}

/** The median of fresh processes that have already loaded Johnny-Five. */
function loadTime(): number {
  const script = `require("johnny-five"); const start = performance.now(); require("./dist");
    console.log(performance.now() - start);`;
  const times = Array.from({ length: 9 }, () => Number(execFileSync(process.execPath, ["-e", script])));
  return quantile(times, 0.5);
}

/** The heap in megabytes after a run of frames at 50 a second on each display, and after ten times that. */
async function memory(frames = 2000): Promise<[usual: number, tenfold: number]> {
  const clock = new VirtualClock();
  const ours = Object.values(SCENES).filter((scene) => !scene.theirs);
  const scenes = await Promise.all(ours.map(async ({ make }) => make(await connect(QUIET))));
  const heapAfter = async (count: number) => {
    for (let frame = 0; frame < count; frame++) {
      for (const draw of scenes) void draw(frame).flush?.();
      await sleep(20);
    }
    for (const draw of scenes) await draw(0).flush?.();
    gc?.();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const heaps: [number, number] = [await heapAfter(frames), await heapAfter(frames * 9)];
  clock.stop();
  return heaps;
}
