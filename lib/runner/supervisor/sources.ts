/** The files of a sketch. Its process names each one as it asks for it, and the supervisor watches them. */
import { statSync, writeSync } from "node:fs";
import { isForeign } from "../sketch/explain";
import { sourcesFor } from "../sketch/typescript";

/** The pipe for their names. Any thread can write to it, and nothing is lost if the sketch then throws. */
export const FILES_FD = 4;

const POLL_MS = 200;

/** The stamp is taken before the file is read, so that a save in between still counts as a change. */
export function reportFile(path: string): void {
  if (!isForeign(path)) writeSync(FILES_FD, `${JSON.stringify([path, stampOf(path)])}\n`);
}

/** Names each file that would do for one that was not found. */
export function reportMissing(path: string): void {
  const endings = ["", ".js", ".json", "/index.js"];
  for (const file of [...endings.map((ending) => path + ending), ...sourcesFor(path)]) reportFile(file);
}

/** Polling holds where notifications do not: an editor that saves by renaming, and a folder on a school's network. */
export class Sources {
  readonly #stamps = new Map<string, string>();
  readonly #timer: NodeJS.Timeout;

  /** Calls back once, when a file is saved, appears or goes. */
  constructor(sketch: string, onChange: () => void) {
    this.#stamps.set(sketch, stampOf(sketch));
    this.#timer = setInterval(() => {
      if ([...this.#stamps].every(([path, stamp]) => stampOf(path) === stamp)) return;
      clearInterval(this.#timer);
      onChange();
    }, POLL_MS);
  }

  /** Takes a line that `reportFile` wrote. */
  hear(line: string): void {
    const [path, stamp] = JSON.parse(line) as [string, string];
    this.add(path, stamp);
  }

  add(path: string, stamp = stampOf(path)): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stamp);
  }
}

/** A folder counts as no file, or whatever a sketch wrote into it would start the sketch again. */
function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() ? [stats.ino, stats.size, stats.mtimeMs].join() : "";
  } catch {
    return "";
  }
}
