/** Turns a program's output into the screens that a terminal of the display's size would show. */
import type { Terminal } from "@xterm/headless";
import { tabWidth, tokens } from "../surface/text/cells";
import { cropped } from "../surface/text/numbers";

export interface Size {
  cols: number;
  rows: number;
}

/** A screen stays for this long, so that it can be read. Input that stops for this long has finished its screen. */
const PAUSE_MS = 200;

/** For this long after a new screen has begun, only the start of another one shows that it is whole. */
const PAGED_MS = 1000;

/** A line that never ends is shown once it is this long. */
const LONGEST_LINE = 4096;

/** A form feed, or how `clear` begins. */
const NEW_SCREEN = ["\f", "\x1b[H"];

/** Control sequences that repeat their work as often as their number says, which may be a billion times. */
const REPEATING = "bILMSTZ";

/**
 * Gives the latest whole screen whenever it is asked for the next, so the rows of one are all from one moment. No input
 * is read while the last one is being drawn.
 */
export async function* screensOf(input: AsyncIterable<string>, size: Size): AsyncGenerator<string[]> {
  const output = new Output(size);
  const chunks = input[Symbol.asyncIterator]();
  let [shown, shownAt] = [output.whole, -Infinity];
  for (let next = chunks.next(), isQuiet = true, isDone = false; !isDone;) {
    const chunk: IteratorResult<string> | undefined = await (isQuiet ? next : within(PAUSE_MS, next));
    [isQuiet, isDone] = [chunk === undefined, chunk?.done === true];
    if (chunk && !chunk.done) {
      await output.add(chunk.value);
      next = chunks.next();
      if (performance.now() - shownAt < PAUSE_MS) continue;
    } else {
      output.finish(isDone);
    }
    if (output.whole.join("\n") === shown.join("\n")) continue;
    yield (shown = output.whole);
    shownAt = performance.now();
  }
}

export async function screenOf(text: string, size: Size): Promise<string[]> {
  const output = new Output(size);
  await output.add(text);
  output.finish(true);
  return output.whole;
}

function within<Value>(ms: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, undefined);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A terminal, and its rows when they were last whole. A pipe cuts its text anywhere, also inside a number. */
class Output {
  whole: string[];
  readonly #terminal: Terminal;
  #pagedAt = -Infinity;
  /** A program that draws over its own text need not end its last line. */
  #redraws = false;
  #unfinished = 0;

  constructor({ cols, rows }: Size) {
    const { Terminal } = require("@xterm/headless") as typeof import("@xterm/headless");
    const layout = { cols, rows, scrollback: 2, tabStopWidth: tabWidth(0), convertEol: true };
    const terminal = (this.#terminal = new Terminal({ ...layout, allowProposedApi: true, logLevel: "off" }));
    // Every character takes one cell. Its properties hold that width, shifted by a bit.
    terminal.unicode.register({ version: "lcd", wcwidth: () => 1, charProperties: () => 1 << 1 });
    terminal.unicode.activeVersion = "lcd";
    for (const final of REPEATING) terminal.parser.registerCsiHandler({ final }, () => true);
    this.whole = this.#rows();
  }

  async add(text: string): Promise<void> {
    const end = this.#endOfWhole(text);
    if (end !== undefined) {
      await this.#write(text.slice(0, end));
      [this.whole, this.#unfinished] = [this.#rows(), 0];
    }
    const rest = text.slice(end);
    this.#unfinished += rest.length;
    await this.#write(rest);
  }

  /** The input has paused, or has ended. */
  finish(hasEnded: boolean): void {
    if (hasEnded || this.#redraws) this.whole = this.#rows();
  }

  #endOfWhole(text: string): number | undefined {
    const lastOf = (marks: string[]) => Math.max(...marks.map((mark) => text.lastIndexOf(mark)));
    const [screen, line] = [lastOf(NEW_SCREEN), lastOf(["\n", "\r"])];
    this.#redraws ||= screen >= 0 || /\r[^\r\n]/.test(text);
    if (screen >= 0) {
      this.#pagedAt = performance.now();
      return screen;
    }
    if (performance.now() - this.#pagedAt < PAGED_MS) return undefined;
    if (line >= 0) return line + 1;
    return this.#unfinished + text.length > LONGEST_LINE ? text.length : undefined;
  }

  /** A form feed becomes a terminal's full reset. */
  #write(text: string): Promise<void> {
    const spelt = text.replace(/[ -~]?[\u0080-\u{10ffff}]{1,1000}/gu, asCells).replaceAll("\f", "\x1bc");
    return new Promise((resolve) => (text === "" ? resolve() : this.#terminal.write(spelt, resolve)));
  }

  /** A line break scrolls only when more follows, so that the last line stays on the bottom row. */
  #rows(): string[] {
    const { rows, buffer } = this.#terminal;
    const { baseY, cursorX, cursorY } = buffer.active;
    const rowAt = (y: number) => buffer.active.getLine(y)?.translateToString(true) ?? "";
    const isWaiting = baseY > 0 && cursorY === rows - 1 && cursorX === 0 && rowAt(baseY + cursorY) === "";
    const top = baseY - Number(isWaiting);
    const [first, ...others] = Array.from({ length: rows }, (_, row) => rowAt(top + row));
    // The start of a number may have scrolled off, and the rest must not read as another.
    const above = buffer.active.getLine(top)?.isWrapped ? [...rowAt(top - 1)] : [];
    const cells = [...above, ...first].map((text) => ({ text }));
    const shown = cropped(cells, above.length, cells.length).map(({ text }) => text);
    return [shown.join(""), ...others];
  }
}

/** One character for each cell that the text takes on a display, where ℃ takes two and any emoji one. */
function asCells(text: string): string {
  return Array.from(tokens(text), (token) => (typeof token === "string" ? token : [...token.text][0])).join(
    "",
  );
}
