import { type ChildProcess, fork } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { escaped, messageOf } from "../../checks";
import type { PageBackend } from "../page-backend";
import { explain } from "../sketch/explain";
import type { Run } from "../sketch/perform";
import { FAREWELL_MS, findSketch } from "../sketch/sketch";
import { type Input, isRelease, type State } from "../state";
import { NOT_ANSWERING, SILENCE_MS } from "../stuck";
import { isTerminal } from "../terminal-view";
import { REPORTS_FD, Sources } from "./sources";
import type { News, Order } from "./supervised";
import { listenForCtrlC, tidyTerminal } from "./terminal";

/** How much of what a sketch writes to stderr is kept, for its error. */
const KEPT_CHARACTERS = 16_000;
const MOST_UNANSWERED = 64;

const EMPTY: State = { modules: [], parts: [], faults: [], warnings: [] };

/** Runs a sketch in a process of its own, and afresh whenever it is saved. The live page outlives each of them. */
export class Supervisor implements PageBackend {
  readonly #run: Run;
  #notice = "";
  #child: ChildProcess | undefined;
  /** What happens once the child has ended. */
  #next: "wait" | "restart" | "leave" = "wait";
  #state: State = EMPTY;
  #starting = true;
  #error: string | undefined;
  #silence: NodeJS.Timeout | undefined;
  /** While the sketch is stuck: what gives it the keyboard back. */
  #unstick: (() => void) | undefined;
  readonly #unanswered: ((refusal: string | null) => void)[] = [];

  constructor(run: Run) {
    this.#run = run;
  }

  /** `notice` is printed again whenever the terminal is cleared. */
  start(notice = ""): void {
    this.#notice = notice;
    process.on("SIGINT", () => this.leave()).on("SIGTERM", () => this.leave());
    this.#launch();
  }

  state(): State {
    const [name, stuck] = [basename(this.#run.path), this.#isStuck];
    return { ...this.#state, sketch: { name, starting: this.#starting, stuck, error: this.#error } };
  }

  async take(input: Input, tab?: number): Promise<void> {
    if ("end" in input && this.#isStuck) return void this.#child?.kill("SIGKILL");
    if (!this.#child || (this.#isStuck && !isRelease(input)) || this.#unanswered.length >= MOST_UNANSWERED)
      throw new Error("The sketch is not running.");
    this.#order({ input, tab });
    const refusal = await new Promise<string | null>((answer) => this.#unanswered.push(answer));
    if (refusal !== null) throw new Error(refusal);
  }

  letGo(tab: number): void {
    this.#order({ letGo: tab });
  }

  /** Lets the sketch say its last words, and ends with its exit code. */
  leave(): void {
    if (!this.#child) process.exit(1);
    this.#next = "leave";
    this.#order({ leave: true });
    this.#insist(this.#child, 2 * FAREWELL_MS);
  }

  get #isStuck(): boolean {
    return this.#unstick !== undefined;
  }

  #launch(): void {
    const { path } = this.#run;
    const sources = new Sources(path, () => this.#restart());
    [this.#next, this.#starting, this.#error] = ["wait", true, undefined];
    try {
      findSketch(path);
    } catch (error) {
      console.error(messageOf(error));
      return this.#stopped(messageOf(error));
    }
    console.log(`Running ${escaped(basename(path))}. It starts again whenever it is saved.`);
    const child = fork(join(__dirname, "supervised.js"), [JSON.stringify(this.#run)], {
      stdio: ["inherit", "inherit", "pipe", "ipc", "pipe"],
    });
    createInterface(child.stdio[REPORTS_FD] as Readable).on("line", (line) => sources.hear(line));
    let stderr = "";
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(-KEPT_CHARACTERS);
      process.stderr.write(text);
    });
    this.#child = child.on("message", (news: News) => this.#hear(news));
    child.on("close", (code, signal) => this.#ended(code, signal, stderr));
  }

  #hear(news: News): void {
    this.#endSilence();
    this.#silence = setTimeout(() => {
      console.log(`\n${NOT_ANSWERING} Mend it and save, or press Ctrl-C.`);
      if (this.#starting) this.#state = EMPTY;
      this.#unstick = listenForCtrlC(() => this.leave());
    }, SILENCE_MS);
    if ("leaving" in news && this.#next === "wait") this.#next = "leave";
    if ("refusal" in news) this.#unanswered.shift()?.(news.refusal);
    if ("state" in news) [this.#state, this.#starting] = [news.state, false];
  }

  #endSilence(): void {
    clearTimeout(this.#silence);
    this.#unstick?.();
    this.#unstick = undefined;
  }

  #restart(): void {
    if (this.#next !== "wait") return;
    this.#next = "restart";
    if (!this.#child) return this.#ended(0, null, "");
    this.#child.kill();
    this.#insist(this.#child, FAREWELL_MS);
  }

  #ended(code: number | null, signal: string | null, stderr: string): void {
    const wasStuck = this.#isStuck;
    this.#child = undefined;
    this.#endSilence();
    for (const answer of this.#unanswered.splice(0)) answer("The sketch has stopped.");
    tidyTerminal(signal === "SIGKILL");
    if (this.#next === "leave" || signal === "SIGINT") process.exit(code ?? (signal === "SIGKILL" ? 1 : 0));
    if (this.#next === "restart") {
      if (isTerminal()) console.log(`\x1b[2J\x1b[H${this.#notice}`);
      // The old picture and parts stay until there are new ones, so that the live page does not jump.
      this.#state = { ...this.#state, faults: [], warnings: [] };
      return this.#launch();
    }
    if (wasStuck) return this.#stopped("It was ended, because it did not answer.");
    const report = code === 0 ? "" : explain(stderr, dirname(this.#run.path));
    this.#stopped(report || `It ended with ${signal ?? `exit code ${code}`}.`);
  }

  /** Only the sketch's own last picture stays. */
  #stopped(error: string): void {
    this.#state = this.#starting ? EMPTY : { ...EMPTY, modules: this.#state.modules };
    [this.#starting, this.#error] = [false, error];
    console.log("The sketch has stopped. Save it to start it again, or press Ctrl-C to leave.");
  }

  #order(order: Order): void {
    this.#child?.send(order, () => undefined);
  }

  /** For a sketch that is stuck in a loop, or that handles the signal. */
  #insist(child: ChildProcess, after: number): void {
    setTimeout(() => child.kill("SIGKILL"), this.#isStuck ? 0 : after).unref();
  }
}
