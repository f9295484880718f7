import { SimulatorSession } from "../runner/session";
import { closeUpOf, watch } from "../runner/terminal-view";
import { serve } from "../runner/web-view";
import { connectOptionsOf } from "./board-flags";
import { type AnyLcd, setupFor } from "./display-flags";
import { type ConnectFlags, disconnectDisplay, connectDisplay } from "./connected-display";
import { screenOf, screensOf } from "./screens";

/** Resolves with an exit code, unless there is a live page to go on serving. */
export async function print(
  module: string,
  words: string[],
  flags: ConnectFlags,
): Promise<number | undefined> {
  const setup = setupFor(module, flags);
  const session = new SimulatorSession();
  const web = await serve(session, flags, true);
  const connected = await connectDisplay(session, setup, connectOptionsOf(flags));
  const { lcd, glass } = connected;
  if (words.length > 0) {
    await draw(lcd, await screenOf(words.join(" "), lcd));
    if (glass) console.log(closeUpOf(glass));
  } else {
    if (process.stdin.isTTY) console.log("Each line that you type is shown. Ctrl-D ends it.");
    // Neither a blank picture is printed, nor one that is half drawn.
    let isWhole = false;
    if (glass) watch(session, () => isWhole);
    for await (const rows of screensOf(process.stdin.setEncoding("utf8"), lcd)) {
      isWhole = false;
      await draw(lcd, rows);
      isWhole = true;
    }
    await lcd.flush();
  }
  if (web) return void console.log("The live page stays until you press Ctrl-C.");
  await disconnectDisplay(connected);
  return session.faults.length > 0 ? 1 : 0;
}

async function draw(lcd: AnyLcd, rows: string[]): Promise<void> {
  lcd.clear();
  rows.forEach((text, row) => lcd.cursor(row, 0).print(text, { dontProcessSpecials: true }));
  await lcd.flush();
}
