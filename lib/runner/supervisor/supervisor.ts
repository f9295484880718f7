import { type ChildProcess, fork, spawnSync } from "node:child_process";
import { constants } from "node:os";
import { basename, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { escaped, messageOf } from "../../checks";
import { causeOf, explain, missingFiles } from "../sketch/explain";
import { findSketch } from "../sketch/sketch";
import type { Input, PageBackend, SketchState, State } from "../state";
import { isTerminal, SCROLL_ALL } from "../terminal-view";
import { type Command, HEARTBEAT_MS, type Report, REPORTS_FD, type Run } from "./messages";
import { FILES_FD, Sources } from "./sources";

/** A sketch that has given no sign of life for this long is stuck. */
const SILENCE_MS = 3000;

/** A sketch has this long to make a part, while the live page keeps the last run's and so does not jump. */
const STARTING_MS = 1000;

/** How much of what a sketch writes to stderr is kept, for its error. */
const KEPT_CHARACTERS = 16_000;

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const [CTRL_C, CTRL_D] = [3, 4];

const EMPTY: State = { modules: [], parts: [], faults: [], warnings: [] };

/**
 * Runs a sketch in a process of its own, and with `--watch` again whenever it is saved. So the live page, Ctrl-C and the
 * last picture outlive a sketch that throws or is stuck in a loop.
 */
export class Supervisor implements PageBackend {
  readonly #run: Run;
  #notice = "";
  #finish: (code: number) => void = () => undefined;
  #child: ChildProcess | undefined;
  /** What happens once the child has ended. */
  #next: "wait" | "restart" | "leave" = "wait";
  #state = EMPTY;
  /** While the sketch starts: what the live page shows in its place. */
  #previous: State | undefined = EMPTY;
  #firstReportAt: number | undefined;
  /** Counted and not timed, so that a computer which has slept has missed none. */
  #missedBeats = 0;
  #hasStarted = false;
  #ending: Pick<SketchState, "error" | "finished"> = {};

  constructor(run: Run) {
    this.#run = run;
  }

  /** Resolves with the sketch's exit code. `notice` is printed again whenever the terminal is cleared. */
  run(notice = ""): Promise<number> {
    this.#notice = notice;
    for (const signal of ENDING_SIGNALS) process.on(signal, () => this.#leave(signal));
    setInterval(() => this.#checkHeartbeat(), HEARTBEAT_MS);
    this.#launch();
    return new Promise((resolve) => (this.#finish = resolve));
  }

  state(): State {
    const [name, starting] = [basename(this.#run.path), this.#previous !== undefined];
    const sketch = { name, starting, watched: this.#run.watched, stuck: this.#isStuck, ...this.#ending };
    return { ...(this.#previous ?? this.#state), sketch };
  }

  take(input: Input, tab?: number): void {
    // Presses must not pile up for a sketch that is stuck, but it must hear of a release if it comes round.
    if (!this.#isStuck || ("down" in input && !input.down)) this.#send({ input, tab });
    else if ("end" in input) this.#child?.kill("SIGKILL");
  }

  letGo(tab: number): void {
    this.#send({ letGo: tab });
  }

  get #isStuck(): boolean {
    return this.#missedBeats * HEARTBEAT_MS > SILENCE_MS;
  }

  #launch(): void {
    const { path, watched, web } = this.#run;
    const sources = watched ? new Sources(path, () => this.#restart()) : undefined;
    [this.#next, this.#state, this.#ending] = ["wait", EMPTY, {}];
    try {
      findSketch(path);
    } catch (error) {
      console.error(messageOf(error));
      return this.#stopped(2, messageOf(error));
    }
    if (watched) console.log(`Running ${escaped(basename(path))}. It starts again whenever it is saved.`);
    const child = (this.#child = fork(join(__dirname, "supervised.js"), [JSON.stringify(this.#run)], {
      stdio: ["inherit", "inherit", web ? "pipe" : "inherit", "ipc", "pipe", "pipe"],
    }));
    const linesOf = (fd: number) => createInterface(child.stdio[fd] as Readable);
    linesOf(FILES_FD).on("line", (line) => sources?.hear(line));
    linesOf(REPORTS_FD).on("line", (line) => this.#hear(line));
    let stderr = "";
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(-KEPT_CHARACTERS);
      process.stderr.write(text);
      for (const file of missingFiles(stderr)) sources?.add(file);
    });
    // A program that the sketch has left running would keep this pipe open.
    child.on("exit", () => setTimeout(() => child.stderr?.destroy(), HEARTBEAT_MS));
    child.on("close", (code, signal) => this.#ended(code, signal, stderr));
  }

  #hear(line: string): void {
    // A kill can cut the last line short.
    const { state = this.#state, interrupted } = parsed(line);
    const { seconds } = this.#run;
    if (seconds && !this.#hasStarted) setTimeout(() => this.#leave("SIGINT", true), seconds * 1000);
    [this.#state, this.#hasStarted] = [state, true];
    this.#firstReportAt ??= performance.now();
    this.#resetHeartbeat();
    if (this.#next !== "wait") return;
    if (interrupted) this.#next = "leave";
    const isOverdue = performance.now() - this.#firstReportAt > STARTING_MS;
    if (isOverdue || state.modules.length + state.parts.length > 0) this.#previous = undefined;
  }

  #checkHeartbeat(): void {
    // Loading Johnny-Five can take longer than a beat.
    if (this.#firstReportAt === undefined || this.#isStuck) return;
    this.#missedBeats++;
    if (!this.#isStuck) return;
    const advice = this.#run.watched ? "Mend it and save, or press Ctrl-C." : "Press Ctrl-C to end it.";
    console.error(`\nThe sketch is not answering. Is it stuck in a loop? ${advice}`);
    if (this.#next !== "wait") return void this.#child?.kill("SIGKILL");
    this.#previous = undefined;
    // A REPL gets Ctrl-C as a key and not as a signal, and one that is stuck never reads it.
    if (isKeyboardRaw()) process.stdin.on("data", this.#onKeys).on("error", this.#onHangUp).resume();
  }

  #resetHeartbeat(): void {
    if (this.#isStuck) process.stdin.off("data", this.#onKeys).off("error", this.#onHangUp).pause();
    this.#missedBeats = 0;
  }

  readonly #onKeys = (keys: Buffer) =>
    (keys.includes(CTRL_C) || keys.includes(CTRL_D)) && this.#leave("SIGINT");
  readonly #onHangUp = () => this.#leave("SIGHUP");

  #leave(signal: NodeJS.Signals, force = this.#run.watched): void {
    this.#next = "leave";
    if (this.#child) this.#stop(signal, force);
    else this.#finish(this.#ending.finished ? 0 : 1);
  }

  #restart(): void {
    if (this.#next !== "wait") return;
    this.#next = "restart";
    this.#previous ??= { ...this.#state, faults: [], warnings: [] };
    if (this.#child) this.#stop("SIGINT", true);
    else this.#ended(0, null, "");
  }

  #stop(signal: NodeJS.Signals, force: boolean): void {
    if (this.#isStuck) this.#child?.kill("SIGKILL");
    else this.#send({ signal, force });
  }

  #ended(code: number | null, signal: NodeJS.Signals | null, stderr: string): void {
    const wasKilled = this.#isStuck && signal === "SIGKILL";
    this.#resetHeartbeat();
    this.#child = this.#firstReportAt = undefined;
    if (signal) restoreTerminal();
    if (this.#next === "restart") {
      if (isTerminal()) console.log(`\x1b[2J\x1b[H${this.#notice}`);
      return this.#launch();
    }
    if (signal === "SIGINT") this.#next = "leave";
    if (wasKilled) return this.#stopped(codeOf("SIGINT"), "The sketch was ended, because it did not answer.");
    const wasAsked = this.#next === "leave" && ENDING_SIGNALS.some((asked) => asked === signal);
    if (code === 0 || wasAsked) return this.#stopped(code ?? codeOf(signal));
    const cause = causeOf(code, signal, stderr);
    // A signal leaves no word of its own, and a shell shows no exit code while this command waits.
    if (cause && (signal || this.#run.watched)) console.error(`\n${cause}`);
    const printed = signal ? "" : explain(stderr, dirname(this.#run.path));
    const lastWords = printed && `\n\nThe last that it printed as an error:\n${printed}`;
    this.#stopped(code ?? codeOf(signal), cause ? cause + lastWords : printed);
  }

  /** The last picture stays, and so do the faults of a sketch that has no error to mend first. */
  #stopped(code: number, error?: string): void {
    const { modules, faults } = this.#state;
    this.#state = { ...EMPTY, modules, faults: error ? [] : faults };
    [this.#previous, this.#ending] = [undefined, { error, finished: error === undefined }];
    if (this.#next === "leave" || !this.#run.watched) return this.#finish(code);
    console.log(
      `The sketch has ${error ? "stopped" : "finished"}. Save it to start it again, or press Ctrl-C to leave.`,
    );
  }

  #send(command: Command): void {
    this.#child?.send(command, () => undefined);
  }
}

/** As a shell gives it. */
function codeOf(signal: NodeJS.Signals | null): number {
  return 128 + (signal ? constants.signals[signal] : 0);
}

function parsed(line: string): Report {
  try {
    return JSON.parse(line) as Report;
  } catch {
    return {};
  }
}

/** If it is not, the sketch may only be waiting for a line, which must not be taken from it. Windows does not tell. */
function isKeyboardRaw(): boolean {
  if (!process.stdin.isTTY) return false;
  const { stdout } = spawnSync("stty", ["-a"], { stdio: ["inherit", "pipe", "ignore"] });
  return !/\sisig\b/.test(String(stdout));
}

/** A process that a signal has ended leaves the displays' rows pinned, and the keyboard in raw mode. */
function restoreTerminal(): void {
  if (isTerminal()) process.stdout.write(SCROLL_ALL);
  if (!process.stdin.isTTY) return;
  // Elsewhere Node only goes back to the mode that it found.
  if (process.platform === "win32") process.stdin.setRawMode(true).setRawMode(false);
  else spawnSync("stty", ["sane"], { stdio: ["inherit", "ignore", "ignore"] });
}
