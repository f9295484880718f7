import { SimulatorSession } from "../runner/session";
import { closeUpOf, watch } from "../runner/terminal-view";
import { serve, type WebFlags } from "../runner/web-view";
import { tabWidth, tokens } from "../surface/text/cells";
import { type BoardFlags, connectOptionsOf } from "./board-flags";
import { type AnyLcd, type DisplayFlags, recipeFor } from "./display-flags";
import { disconnectDisplay, connectDisplay } from "./connected-display";

/** A line that never ends is shown in pieces of about this length. */
const LONGEST_LINE = 4096;

/** Resolves with an exit code, unless there is a live page to go on serving. */
export async function print(
  module: string,
  words: string[],
  flags: DisplayFlags & WebFlags & BoardFlags,
): Promise<number | undefined> {
  const recipe = recipeFor(module, flags);
  const session = new SimulatorSession();
  const web = await serve(session, flags, true);
  const connected = await connectDisplay(session, recipe, connectOptionsOf(flags));
  const { lcd, glass } = connected;
  const scroll = new Scroll(lcd);
  if (words.length > 0) {
    scroll.add(words.join(" ")).draw();
    await lcd.flush();
    if (glass) console.log(closeUpOf(glass));
  } else {
    if (process.stdin.isTTY) console.log("Each line that you type is shown. Ctrl-D ends it.");
    let isWatched = false;
    for await (const lines of wholeLines(process.stdin.setEncoding("utf8"))) {
      scroll.add(lines).draw();
      // A pipe may never end, so a board that has gone must end it.
      lcd.flush().catch((error: Error) => process.stdin.destroy(error));
      // No sooner, or a blank picture would be printed first.
      if (glass && !isWatched) watch(session);
      isWatched = true;
    }
    await lcd.flush();
  }
  if (web) return void console.log("The live page stays until you press Ctrl-C.");
  await disconnectDisplay(connected);
  return session.faults.length > 0 ? 1 : 0;
}

/** What has come so far, up to its last line break, so that no letter or colour code is cut in two. */
async function* wholeLines(input: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of input) {
    rest += chunk;
    const end = Math.max(rest.lastIndexOf("\n"), rest.lastIndexOf("\r")) + 1;
    const whole = rest.slice(0, rest.length - end > LONGEST_LINE ? undefined : end);
    rest = rest.slice(whole.length);
    if (whole !== "") yield whole;
  }
  yield rest;
}

/** The last rows of a text, wrapped and scrolled as in a terminal. */
class Scroll {
  readonly #lcd: AnyLcd;
  readonly #rows: string[][] = [[]];
  #col = 0;
  /** A line break scrolls only when more follows, so that the last line stays on the bottom row. */
  #hasEnded = false;

  constructor(lcd: AnyLcd) {
    this.#lcd = lcd;
  }

  add(text: string): this {
    // A piece at a time, since only the start of a long text is read.
    for (const token of (text.match(/[^\n]{1,2000}\n?|\n/gu) ?? []).flatMap((piece) => [...tokens(piece)])) {
      if (token === "\r") {
        this.#col = 0;
        continue;
      }
      if (this.#hasEnded) this.#newRow();
      if (token === "\n") this.#hasEnded = true;
      else if (token === "\t") this.#col = Math.min(this.#lcd.cols, this.#col + tabWidth(this.#col));
      else this.#write(token.text);
    }
    return this;
  }

  draw(): void {
    this.#lcd.clear();
    this.#rows.forEach((cells, row) => {
      const text = Array.from(cells, (cell) => cell ?? " ").join("");
      this.#lcd.cursor(row, 0).print(text, { dontProcessSpecials: true });
    });
  }

  #write(cell: string): void {
    if (this.#col === this.#lcd.cols) this.#newRow();
    this.#rows[this.#rows.length - 1][this.#col++] = cell;
  }

  #newRow(): void {
    [this.#col, this.#hasEnded] = [0, false];
    if (this.#rows.push([]) > this.#lcd.rows) this.#rows.shift();
  }
}
