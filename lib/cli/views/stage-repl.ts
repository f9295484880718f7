import type { REPLServer } from "node:repl";
import { simulationOf } from "../../simulator";
import type { Stage } from "./stage";

/** Johnny-Five's REPL, once it has started. All boards share one. */
export function replOf({ boards }: Stage): REPLServer | undefined {
  return boards.map(({ repl }) => (repl as { cmd?: REPLServer } | undefined)?.cmd).find(Boolean);
}

/** Every call gives the display back, whose picture the REPL would print below the one that is always in view. */
export function stopEchoingDisplays(stage: Stage, repl: REPLServer): void {
  const { writer } = repl;
  Object.assign(repl, {
    writer: Object.assign(
      (value: unknown) => (isOnStage(stage, value) ? "(shown above)" : writer.call(repl, value)),
      writer,
    ),
  });
}

function isOnStage({ boards }: Stage, value: unknown): boolean {
  return boards.some((board) => {
    try {
      return Boolean(simulationOf(board).moduleOf(value as object));
    } catch {
      return false;
    }
  });
}
