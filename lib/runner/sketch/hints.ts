/** Adds to a sketch's error what Node and Johnny-Five leave out: its cause, or the sketch's line. */
import { readFileSync } from "node:fs";
import { dirname, normalize, resolve, sep } from "node:path";
import type { Io } from "../../link/io";
import type { SimulatorSession } from "../session";
import { isForeignFrame } from "./explain";

/** All that Firmata says when a part is made on a pin that it does not know. */
const COMPLAINT = "Cannot set properties of undefined (setting 'mode')";

const TOO_EARLY =
  'A part was made before the board was ready. Move its line inside connect().then() or board.on("ready").';

const NOT_FOUND = /^Cannot find (?:module|package) '(.+)' imported from (.+)/;

/** An `import()` of anything but one plain string. */
const COMPUTED_IMPORT = /\bimport\s*\((?!\s*["'][^"']*["']\s*[,)])/;

export interface Effects {
  prototype: Record<"enqueue" | "loopFunction", (this: object, ...args: unknown[]) => unknown>;
}

/** The monitor hears of an error before Node prints it, and before any handler. */
export function addHints(session: SimulatorSession, effects: Effects): void {
  process.on("uncaughtExceptionMonitor", (error: unknown) => {
    if (!(error instanceof Error)) return;
    explainMissingPin(error, session);
    placeMissingImport(error);
  });
  placeAnimations(effects);
}

function explainMissingPin(error: Error, { boards }: SimulatorSession): void {
  if (error.message !== COMPLAINT || !error.stack?.includes(".pinMode ")) return;
  const noSuchPin = () => {
    const { analogPins = [] } = boards[0].io as Io;
    const pins = `2 to ${analogPins[0] - 1}, and "A0" to "A${analogPins.length - 1}", with a capital A`;
    return `A part was given a pin that the board does not have. It has ${pins}.`;
  };
  const cause = boards.every(({ isReady }) => isReady) ? noSuchPin() : TOO_EARLY;
  error.stack = error.stack.replace(COMPLAINT, `${COMPLAINT}\n${cause}`);
}

/** Node names the file with the import, but not its line. */
function placeMissingImport(error: Error): void {
  const [, missing, importer] = NOT_FOUND.exec(error.message) ?? [];
  if (!importer) return;
  // Node gives a file by its full path, and a package that is not installed by its name.
  const meansIt = (name: string) =>
    /^[./]/.test(name)
      ? resolve(dirname(importer), name) === resolve(missing)
      : `${name}/`.startsWith(`${missing}/`) || missing.endsWith(normalize(`node_modules${sep}${name}`));
  try {
    const lines = readFileSync(importer, "utf8").split("\n");
    const namesIt = (line: string) =>
      [...line.matchAll(/\b(?:from|import)\s*\(?\s*["'`]([^"'`]+)/g)].some(([, name]) => meansIt(name));
    const where = (fits: (line: string) => boolean) =>
      lines.flatMap((line, index) => (!/^\s*\/\//.test(line) && fits(line) ? index + 1 : []));
    const computed = where((line) => COMPUTED_IMPORT.test(line));
    const line = where(namesIt).at(0) ?? (computed.length === 1 ? computed[0] : undefined);
    if (line) addFrames(error, [`    at ${importer}:${line}:1`]);
  } catch {
    // The error is the sketch's, and stays as it is.
  }
}

/** A call such as `led.pulse()` fails only later, in a timer, so each animation remembers who started it. */
function placeAnimations({ prototype }: Effects): void {
  const { enqueue, loopFunction } = prototype;
  const starts = new WeakMap<object, Error>();
  prototype.enqueue = function (...args) {
    starts.set(this, new Error());
    return enqueue.apply(this, args);
  };
  prototype.loopFunction = function (...args) {
    try {
      return loopFunction.apply(this, args);
    } catch (error) {
      if (error instanceof Error && ownFrames(error).length === 0)
        addFrames(error, ownFrames(starts.get(this)));
      throw error;
    }
  };
}

function ownFrames(error: Error | undefined): string[] {
  return (error?.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line) && !isForeignFrame(line));
}

/** Puts them first, where a reader looks. */
function addFrames(error: Error, frames: string[]): void {
  error.stack = error.stack?.replace(/(?=\n\s+at )|$/, () => frames.map((frame) => `\n${frame}`).join(""));
}
