import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { inspect } from "node:util";
import { Script } from "node:vm";
import { loadFont, loadImage } from "../api";
import { five } from "../board/five";
import { messageOf } from "../checks";
import { simulationOf } from "../simulator";
import {
  type ConnectFlags,
  type ConnectedDisplay,
  disconnectDisplay,
  connectDisplay,
} from "./connected-display";
import { connectOptionsOf } from "./board-flags";
import { setupFor } from "./display-flags";
import { SimulatorSession } from "../runner/session";
import { closeUpOf, isTerminal, watch } from "../runner/terminal-view";
import { serve } from "../runner/web-view";

/** Resolves with an exit code for piped lines. At a terminal, Johnny-Five's REPL ends the process. */
export async function repl(module: string, flags: ConnectFlags): Promise<number | undefined> {
  const setup = setupFor(module, flags);
  const interactive = process.stdin.isTTY === true;
  const session = new SimulatorSession();
  if (interactive) console.log('Try lcd.print("Hi"), or lcd.help() for all that it can do. Ctrl-D leaves.');
  await serve(session, flags);
  const connected = await connectDisplay(session, setup, {
    ...connectOptionsOf(flags),
    repl: interactive,
  });
  const { board, lcd, glass } = connected;
  const names = {
    lcd,
    five: five(),
    loadImage,
    loadFont,
    ...(glass && { glass, simulation: simulationOf(board) }),
  };
  if (interactive) {
    board.repl.inject(names);
    breakLinesOnCtrlC((board.repl as unknown as { cmd: EventEmitter }).cmd);
    if (isTerminal()) watch(session);
    return undefined;
  }
  Object.assign(globalThis, names, { board, require: createRequire(join(process.cwd(), "repl")) });
  const failed = await runPipedLines(connected);
  await disconnectDisplay(connected);
  return failed ? 1 : 0;
}

/** Ctrl-C ends a line that loops for ever, as at Node's own prompt. */
function breakLinesOnCtrlC(prompt: EventEmitter): void {
  Object.assign(prompt, { breakEvalOnSigint: true });
  // Node would remove the listeners itself, but so late that Ctrl-C would then kill the process.
  let listeners: NodeJS.SignalsListener[] = [];
  prompt.prependListener("line", () => {
    listeners = process.rawListeners("SIGINT") as NodeJS.SignalsListener[];
    process.removeAllListeners("SIGINT");
  });
  prompt.on("line", () => listeners.forEach((listener) => process.on("SIGINT", listener)));
}

/** Each line waits for the one before to reach the glass. Resolves with whether any threw. */
async function runPipedLines({ lcd, glass }: ConnectedDisplay): Promise<boolean> {
  const screen = () => (glass ? closeUpOf(glass) : lcd.toString());
  let [failed, source] = [false, ""];
  await lcd.flush();
  for await (const line of createInterface({ input: process.stdin })) {
    if (line.trim() === ".exit") break;
    source += `${line}\n`;
    try {
      const script = source.trim() === "" ? undefined : compile(source);
      if (!script) continue;
      const before = screen();
      console.log(`>> ${source.trim()}`);
      const result: unknown = await script.runInThisContext();
      await lcd.flush().catch(() => (failed ||= !glass));
      if (result !== undefined && result !== lcd) console.log(inspect(result));
      if (result === lcd || screen() !== before) console.log(screen());
    } catch (error) {
      console.error(`${error instanceof Error ? error.name : "Error"}: ${messageOf(error)}`);
      failed = true;
    }
    source = "";
  }
  if (source.trim() !== "") console.error("SyntaxError: The input ends in the middle of a statement.");
  return failed || source.trim() !== "";
}

/** Nothing, if the statement goes on in the next line. */
function compile(source: string): Script | undefined {
  // A script cannot await. In a function it can, and what it declares must then be made global to last.
  const body = source.replace(/^\s*(const|let|var)\s/, "").replace(/;\s*$/, "");
  const awaiting = /\bawait\b/.test(source)
    ? [`(async () => (${body}\n))()`, `(async () => {${source}})()`]
    : [];
  const errors: unknown[] = [];
  for (const form of [source, ...awaiting]) {
    try {
      return new Script(form);
    } catch (error) {
      errors.push(error);
    }
  }
  if (isUnfinished(source)) return undefined;
  throw errors[0];
}

function isUnfinished(source: string): boolean {
  try {
    new Script(source.replace(/\bawait\b/g, "void"));
    return false;
  } catch (error) {
    return /Unexpected end of input|Unterminated template/.test(messageOf(error));
  }
}
