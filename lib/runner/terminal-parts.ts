import { emitKeypressEvents, type Key } from "node:readline";
import { interrupt } from "../board/interrupt";
import { escaped } from "../checks";
import { simulationOf } from "../simulator";
import { wordsOf } from "../simulator/parts/controls";
import type { Look } from "../simulator/parts/part";
import { partStates } from "./page-state";
import { SHIELD_SHORTCUTS, signOf, strokeOf } from "./shortcuts";
import type { SimulatorSession } from "./session";
import type { PartState } from "./state";
import { replOf } from "./session-repl";

/** A terminal tells of no release, so this before a key keeps it down until it is typed again. */
const HOLD = "*";

/** The parts in a terminal: a line or two that show them, and the keys that work them. */
export class TerminalParts {
  readonly #session: SimulatorSession;
  #holdNext = false;
  #hasKeyboard = false;

  constructor(session: SimulatorSession) {
    this.#session = session;
  }

  lines(columns: number): string[] {
    const parts = partStates(this.#session.parts);
    if (parts.some(({ shortcuts }) => shortcuts.length > 0)) this.#hasKeyboard ||= this.#takeKeyboard();
    const looks = this.#session.parts;
    const lines: string[] = [];
    for (const label of parts.flatMap((part) => this.#labels(part, looks.get(part.id)))) {
      const joined = `${lines.at(-1)}  ${label}`;
      if (lines.length > 0 && joined.length <= columns) lines[lines.length - 1] = joined;
      else lines.push(label);
    }
    if (!this.#hasKeyboard) return lines;
    const when = replOf(this.#session) ? "at an empty prompt" : "here";
    const canHold = parts.some(({ kind }) => kind === "button" || kind === "keypad");
    return [
      ...lines,
      `The keys in [ ] work ${when}.${canHold ? ` ${HOLD} before a key holds it down.` : ""}`,
    ];
  }

  /** A sensor that measures several things has one for each, so that they can share lines. */
  #labels({ name, pins, dials = [], shortcuts, values, text }: PartState, look?: Look): string[] {
    const label = (title: string, own: PartState["shortcuts"], words: string, width = 0) => {
      const signs = own.flatMap((shortcut) => (shortcut ? signOf(shortcut) : []));
      const keys = this.#hasKeyboard && signs.length > 0 ? ` [${signs.join(" ")}]` : "";
      return escaped(`${title}${keys} ${words.padEnd(width)}`);
    };
    const title = `${name} ${pins.join(",")}`;
    if (dials.length === 0)
      return [label(title, shortcuts, look?.mark ? `${look.mark(values)} ${text}` : text, look?.width)];
    return dials.map((dial, i) => {
      const width = Math.max(...[dial.min, dial.max].map((end) => wordsOf(dial, end).length));
      const titled = dials.length === 1 ? title : `${i === 0 ? title : name} ${dial.name}`;
      return label(titled, shortcuts.slice(2 * i, 2 * i + 2), wordsOf(dial, values[i]), width);
    });
  }

  /** Shares the keyboard with Johnny-Five's REPL, but leaves it to a sketch that reads it by itself. */
  #takeKeyboard(): boolean {
    const { stdin } = process;
    if (!stdin.isTTY) return false;
    if (!replOf(this.#session)) {
      if (stdin.listenerCount("data") + stdin.listenerCount("readable") > 0) return false;
      emitKeypressEvents(stdin);
      // In raw mode the terminal leaves Ctrl-C to the program.
      stdin.setRawMode(true).on("keypress", (_, { ctrl, name }: Key = {}) => {
        if (ctrl && name === "c") interrupt();
      });
      // A sketch that waits for a button must not end meanwhile, unless it has closed its boards.
      const cables = this.#session.boards.map((board) => simulationOf(board).cable);
      const release = () => cables.some(({ isOpen }) => isOpen) || stdin.unref();
      for (const cable of cables) cable.on("close", release);
      stdin.resume();
      release();
    }
    // The REPL must not hear of a key that went to a part, and a listener cannot stop the others.
    const emit = stdin.emit.bind(stdin) as (event: string, ...args: unknown[]) => boolean;
    stdin.emit = (event: string, ...args: unknown[]) =>
      (event === "keypress" && this.#handleKey(args[1] as Key | undefined)) || emit(event, ...args);
    return true;
  }

  /** Returns whether the key was for a part. */
  #handleKey({ name = "", sequence = "", ctrl, meta }: Key = {}): boolean {
    const repl = replOf(this.#session);
    const isTyping = repl !== undefined && (repl.line !== "" || !repl.getPrompt().startsWith(">"));
    const holds = this.#holdNext;
    if (isTyping || ctrl || meta) return false;
    this.#holdNext = sequence === HOLD;
    const pressed = SHIELD_SHORTCUTS.find(({ inTerminal }) => inTerminal === name)?.inBrowser ?? sequence;
    const stroke = strokeOf(partStates(this.#session.parts), pressed);
    if (!stroke) return this.#holdNext;
    this.#session.take(stroke.down);
    if (stroke.up && !holds) this.#session.take(stroke.up);
    return true;
  }
}
