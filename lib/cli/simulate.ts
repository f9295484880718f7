import { statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { findSketch } from "../runner/sketch/sketch";
import type { ModuleState } from "../runner/state";
import { Supervisor } from "../runner/supervisor/supervisor";
import { serve, wantsWeb, type WebFlags } from "../runner/web-view";
import { toPng } from "../simulator/modules/png";
import { Bitmap } from "../surface/shapes/bitmap";
import { checkRange, messageOf, quote } from "../checks";
import type { BoardFlags } from "./board-flags";

/** A tab that was left open may still be connecting when a sketch fails at its first line. */
const RECONNECTING_MS = 2000;

interface SimulateFlags extends WebFlags, BoardFlags {
  seconds?: string;
  watch?: boolean;
  png?: string;
}

/** Resolves with the sketch's exit code, or with 1 if it ended well but broke a rule of the hardware. */
export async function simulate(sketch: string, args: string[], flags: SimulateFlags): Promise<number> {
  const { seconds, board, firmware } = flags;
  const path = findSketch(sketch);
  const png = flags.png === undefined ? undefined : checkPng(flags.png);
  const supervisor = new Supervisor({
    ...{ path, args, board, firmware, png },
    seconds:
      seconds === undefined ? seconds : checkRange("--seconds", Number(seconds) || seconds, 0.1, 86_400),
    watched: flags.watch === true,
    web: wantsWeb(flags),
  });
  const web = await serve(supervisor, flags);
  const code = await supervisor.run(web?.notice);
  const { modules, faults, sketch: ending } = supervisor.state();
  await web?.flush(ending?.error !== undefined && !flags.watch ? RECONNECTING_MS : 0);
  if (code === 0 && modules.length === 0) console.error("The sketch made no display.");
  const isSaved = png === undefined || savePicture(png, modules.at(0));
  return code || (faults.length > 0 || !isSaved ? 1 : 0);
}

function savePicture(file: string, module: ModuleState | undefined): boolean {
  try {
    if (!module) throw new Error("There was no display.");
    writeFileSync(file, toPng({ ...module, dots: Bitmap.fromRows(module.rows), colours: module }, 5));
    return true;
  } catch (error) {
    console.error(`winstar-lcd: The picture was not saved. ${messageOf(error)}`);
    return false;
  }
}

/** Before the sketch runs, and not at its end. A slip such as `--png sketch.js` must not overwrite that. */
function checkPng(file: string): string {
  const path = resolve(file);
  if (/\.[cm]?[jt]s$/.test(path))
    throw new RangeError(`--png takes a name for the picture, such as lcd.png, not ${quote(file)}.`);
  if (statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new RangeError(`--png ${quote(file)} is in a folder that does not exist.`);
}
