import type { REPLServer } from "node:repl";
import { stripVTControlCharacters, types } from "node:util";
import type { FiveBoard } from "../board/five";
import { simulationOf } from "../simulator";
import { isForeignFrame } from "./sketch/explain";
import type { PatchableFive } from "./sketch/virtual-five";
import type { SimulatorSession } from "./session";

/** Johnny-Five's REPL, once it has started. All boards share one. */
export function replOf({ boards }: SimulatorSession): REPLServer | undefined {
  return boards.map(({ repl }) => (repl as { cmd?: REPLServer } | undefined)?.cmd).find(Boolean);
}

/** Gives a sketch's REPL the names that `winstar-lcd repl` has. What the sketch injects or the user assigns wins. */
export function addNames(session: SimulatorSession, five: PatchableFive): void {
  const components = () => session.boards.flatMap((board) => (board as unknown as FiveBoard).register);
  const names = {
    five: () => five,
    lcd: () =>
      components().find((component) => isInSession(session, component) || component instanceof five.LCD),
    glass: () => session.modules[0],
    simulation: () => simulationOf(session.boards[0]),
  };
  const { prototype } = five.Repl;
  const { initialize } = prototype;
  prototype.initialize = function (callback) {
    initialize.call(this, callback);
    const { context } = this;
    for (const [name, get] of Object.entries(names)) {
      const set = (value: unknown) => Object.defineProperty(context, name, { value, writable: true });
      if (!(name in context))
        Object.defineProperty(context, name, { get, set, configurable: true, enumerable: true });
    }
  };
}

/**
 * Every call gives the display back, whose picture the REPL would print below the one that is always in view. And an
 * error's stack would push its message out of the few rows that are left.
 */
export function shortenAnswers(session: SimulatorSession, repl: REPLServer): void {
  const { writer } = repl;
  const shortened = (value: unknown) => {
    if (isInSession(session, value)) return "(shown above)";
    const text = writer.call(repl, value);
    return types.isNativeError(value) ? withoutForeignFrames(text) : text;
  };
  Object.assign(repl, { writer: Object.assign(shortened, writer) });
}

function withoutForeignFrames(text: string): string {
  // The last frame's line also opens the list of an error's own properties.
  const stays = (line: string) => line.endsWith("{") || !isForeignFrame(stripVTControlCharacters(line));
  return text.split("\n").filter(stays).join("\n");
}

function isInSession({ modules }: SimulatorSession, value: unknown): boolean {
  return value !== undefined && modules.some(({ display }) => display === value);
}
