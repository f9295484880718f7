import type { VirtualModule } from "../simulator";
import { withCloseUps } from "../surface/text/terminal";
import { atExit } from "../board/at-exit";
import type { SimulatorSession } from "./session";
import { replOf, shortenAnswers } from "./session-repl";
import { TerminalParts } from "./terminal-parts";

const POLL_MS = 40;

/** A picture that never comes to rest is printed this often. */
const RESTLESS_MS = 1000;

/** The rows that a prompt needs below the displays. */
const PROMPT_ROWS = 4;

const CUT_SHORT = "To see the rest, make the terminal taller, or add --web.";

/** Lets every row of the terminal scroll, and leaves the cursor where it is. */
export const SCROLL_ALL = "\x1b7\x1b[r\x1b8";

export function isTerminal(): boolean {
  return process.stdout.isTTY && process.env.TERM !== "dumb";
}

export function glassOf(module: VirtualModule): string {
  return module.toString({ colour: isTerminal() && process.stdout.hasColors() });
}

/** The glass, with its icons and custom characters drawn large enough to be made out. */
export function closeUpOf(module: VirtualModule, { columns = 0, note = "" } = {}): string {
  if (module.config.kind !== "char") return glassOf(module) + note;
  return withCloseUps(glassOf(module) + note, module.cells().flat(), columns);
}

/** Shows the displays as they change: in place in a terminal, and otherwise one picture after another. */
export function watch(session: SimulatorSession, isWhole = () => true): void {
  const view = isTerminal() ? new PinnedView(session) : new PlainView(session);
  setInterval(() => isWhole() && view.update(), POLL_MS).unref();
  atExit(() => {
    view.close();
    for (const line of session.faultLines) console.error(line);
  });
}

class PlainView {
  readonly #session: SimulatorSession;
  readonly #printed = new Map<VirtualModule, string>();
  #printedAt = performance.now();

  constructor(session: SimulatorSession) {
    this.#session = session;
  }

  update(): void {
    if (this.#session.settled || performance.now() - this.#printedAt > RESTLESS_MS) this.close();
  }

  close(): void {
    this.#printedAt = performance.now();
    for (const module of this.#session.modules) {
      const picture = closeUpOf(module, { note: module.backlight > 0 ? "" : " backlight off" });
      if (picture !== this.#printed.get(module)) console.log(picture);
      this.#printed.set(module, picture);
    }
  }
}

/** Keeps the top of the terminal for the displays. The REPL and the sketch's output scroll below them. */
class PinnedView {
  readonly #session: SimulatorSession;
  readonly #parts: TerminalParts;
  #height = 0;
  #shown = "";
  #knowsRepl = false;

  constructor(session: SimulatorSession) {
    this.#session = session;
    this.#parts = new TerminalParts(session);
    // A sketch can run out of work before the first look has found its buttons.
    process.on("beforeExit", () => this.update());
    // A terminal reflows its text when it is resized, pictures included. This runs before the REPL redraws its line.
    process.stdout.prependListener("resize", () => {
      this.#height = 0;
      process.stdout.write("\x1b[r\x1b[2J\x1b[H");
    });
  }

  update(): void {
    const { rows, columns } = process.stdout;
    const faults = this.#session.faultLines.slice(0, 2).map((line) => line.slice(0, columns));
    const pictures = this.#session.modules.flatMap((module) => closeUpOf(module, { columns }).split("\n"));
    const wanted = [...pictures, ...this.#parts.lines(columns), ...faults];
    // The panel never shrinks, or an icon that comes and goes would push the prompt about.
    while (wanted.length < this.#height) wanted.push("");
    const lines = wanted.slice(0, Math.max(0, rows - PROMPT_ROWS));
    this.#meetRepl();
    if (lines.length === 0) return;
    if (lines.length < pictures.length) lines[lines.length - 1] = CUT_SHORT;
    if (lines.length !== this.#height) this.#makeRoom(lines.length);
    else if (lines.join() === this.#shown) return;
    [this.#height, this.#shown] = [lines.length, lines.join()];
    // With line wrap off, a narrow terminal cuts the picture instead of breaking it.
    const panel = lines.map((line, row) => `\x1b[${row + 1};1H\x1b[2K${line}`).join("");
    const scrollBelow = `\x1b[${lines.length + 1};${rows}r`;
    process.stdout.write(`\x1b7${scrollBelow}\x1b[?7l${panel}\x1b[?7h\x1b8`);
  }

  close(): void {
    this.update();
    if (this.#height > 0) process.stdout.write(SCROLL_ALL);
  }

  #meetRepl(): void {
    const repl = this.#knowsRepl ? undefined : replOf(this.#session);
    if (repl) shortenAnswers(this.#session, repl);
    this.#knowsRepl ||= repl !== undefined;
  }

  /** Moves what has been printed down, out of the panel's way. */
  #makeRoom(height: number): void {
    const grown = Math.max(0, height - this.#height);
    // Index, unlike a line feed, keeps the cursor's column.
    const pushDown = `${"\x1bD".repeat(grown)}\x1b7\x1b[H\x1b[${grown}L\x1b8`;
    process.stdout.write(SCROLL_ALL + (grown > 0 ? pushDown : ""));
  }
}
