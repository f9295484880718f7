import { messageOf } from "../../lib/checks";
import type { LinkOptions } from "../rig/real-firmware";
import { holds, run, show, table, within } from "./report";
import { WORKS } from "./works";

const OTHER_LINKS: Record<string, LinkOptions> = {
  "16 ms USB adapter": { pollMs: 16 },
  "115,200 baud": { baudRate: 115200 },
};

export async function onTheWire(): Promise<void> {
  const rows: string[][] = [];
  for (const { name, ours, johnnyFive, floor, limit } of WORKS) {
    const failure = (error: unknown) =>
      error instanceof TypeError ? "throws" : messageOf(error).split(":")[0];
    const theirs = johnnyFive ? await run(johnnyFive, {}, false).then(show, failure) : "";
    const least = floor ? show(await run(floor, {})) : "";
    const cost = await run(ours, {});
    holds(name, within(cost, limit));
    const others = [];
    for (const link of Object.values(OTHER_LINKS)) others.push(show(await run(ours, link)));
    rows.push([name, theirs, least, show(cost), show(limit), ...others]);
  }
  const pick = (columns: number[]) => rows.map((row) => columns.map((column) => row[column]));
  table(["work", "Johnny-Five", "floor", "this plugin", "limit"], pick([0, 1, 2, 3, 4]));
  table(["work", ...Object.keys(OTHER_LINKS)], pick([0, 5, 6]));
}
