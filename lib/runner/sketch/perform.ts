import { writeFileSync } from "node:fs";
import { atExit } from "../../board/at-exit";
import { messageOf } from "../../checks";
import type { SimulatorSession, SessionOptions } from "../session";
import { watchForLoops } from "../stuck";
import { watch } from "../terminal-view";
import { leave, startSketch } from "./sketch";

/** A sketch, and what `simulate` was told about it. */
export interface Run extends SessionOptions {
  path: string;
  args: string[];
  /** The file for the first display's last picture. */
  png?: string;
  /** After how long it is ended. */
  seconds?: number;
  watched?: boolean;
}

/** Runs the sketch in this process, and shows it in the terminal. */
export function perform(run: Run, session: SimulatorSession): void {
  void startSketch(run, session);
  const unpin = watch(session);
  if (!run.watched) watchForLoops(unpin, run.seconds);
  process.on("exit", (code) => {
    if (code !== 0) return;
    if (session.modules.length === 0) console.error("The sketch made no display.");
    if (session.faults.length > 0) process.exitCode = 1;
  });
  if (run.png !== undefined) photographAtExit(session, run.png);
}

function photographAtExit(session: SimulatorSession, file: string): void {
  // With no listener, Ctrl-C would end the process before anything is written.
  process.on("SIGINT", () => process.listenerCount("SIGINT") === 1 && void leave(session));
  atExit(() => {
    try {
      const module = session.modules.at(0);
      if (!module) throw new Error("There was no display.");
      writeFileSync(file, module.toPNG());
    } catch (error) {
      console.error(`winstar-lcd: The picture was not saved. ${messageOf(error)}`);
      process.exitCode ||= 1;
    }
  });
}
