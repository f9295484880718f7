import { walkWithRestarts } from "./restarts";

const [SEED, RUNS] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 1)];

const LINKS = [{}, { firmware: "model" }, { board: "mega" }, { board: "network", latency: 10 }];

test.each(LINKS.flatMap((link, i) => Array.from({ length: RUNS }, (_, run) => [link, SEED + i + run * 10])))(
  "after any restart the board is as one that never restarted: %j, seed %i",
  (link, seed) => walkWithRestarts(seed, link, 4),
);

test("reports that were turned off while the board was away stay off, though it did not restart", () =>
  walkWithRestarts(123, { board: "network", latency: 10 }, 4));
