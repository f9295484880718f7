import { createInterface } from "node:readline";
import type { DoctorPage } from "../../runner/doctor-page";
import type { Choice, DoctorState } from "../../runner/state";
import type { WebView } from "../../runner/web-view";
import { wrapped } from "../wiring/plan";

/** The live page, and the doctor's part of it. */
export interface Projector {
  web: WebView;
  doctorPage: DoctorPage;
}

/** What was typed, what was chosen on the live page, or nothing if the piped lines have run out. */
type Reply = string | number | undefined;

/** All that the doctor says and asks. It is answered at the terminal, by piped lines, or on the live page. */
export class Prompter {
  readonly #input = createInterface({ input: process.stdin });
  readonly #lines = this.#input[Symbol.asyncIterator]();
  readonly #projector: Projector | undefined;
  /** A line that is still awaited after the page has answered belongs to the next question. */
  #nextLine: Promise<string | undefined> | undefined;

  constructor(projector?: Projector) {
    this.#projector = projector;
  }

  /** Whether simulated glass is watched as it changes, so that each picture must stay for a while. */
  get isProjected(): boolean {
    return this.#projector !== undefined;
  }

  say(paragraph: string): void {
    print(paragraph);
    this.#projector?.doctorPage.note(paragraph);
  }

  /** A line to copy, which is never wrapped. */
  sayCode(line: string): void {
    console.log(`\n  ${line}\n`);
    this.#projector?.doctorPage.note(line);
  }

  /** Shows on the live page what is being done to the glass. No words take it away. */
  caption(doing?: string): void {
    this.#show({ doing });
  }

  /** Resolves with the key of the choice that was made, or with `otherwise` if nobody is there to make one. */
  async ask<Key extends string>(
    question: string,
    choices: Record<Key, string>,
    otherwise?: NoInfer<Key>,
  ): Promise<Key> {
    const keys = Object.keys(choices) as Key[];
    const list = keys.map((key, i) => ({ number: i + 1, text: choices[key] }));
    print(question);
    for (const { number, text } of list) console.log(`  ${number}  ${text}`);
    return keys[(await this.#choose(question, list, otherwise && keys.indexOf(otherwise) + 1)) - 1];
  }

  /** Resolves with a whole number from 0 to `most`. */
  askNumber(question: string, most: number): Promise<number> {
    print(question);
    return this.#choose(
      question,
      Array.from({ length: most + 1 }, (_, number) => ({ number, text: "" })),
    );
  }

  /** Says what to mend, or that all is well. */
  conclude(mend: string | undefined): void {
    const fix = mend ? `The fix: ${mend}` : "All is well: there is nothing to fix.";
    print(fix);
    this.#show({ fix });
  }

  /** Names the hidden fault, after waiting for a guess if someone is there to make one. */
  async reveal({ story, fault }: { story: string; fault: string }): Promise<void> {
    const question = "What do you think the fault is?";
    console.log();
    if (process.stdin.isTTY) process.stdout.write(`${question} Press Enter to find out. `);
    if (process.stdin.isTTY || this.#projector?.web.isOpen()) {
      const clicked = this.#projector?.doctorPage.ask(question, [{ number: 1, text: "Show the fault" }]);
      const reply = (await this.#reply(clicked)) ?? (this.#projector?.web.isOpen() && (await clicked));
      if (typeof reply === "number" && process.stdin.isTTY) console.log();
    }
    const reveal = [`The hidden fault: ${story}`, `To meet it again, use --fault ${fault}`];
    reveal.forEach(print);
    this.#show({ question: undefined, reveal });
  }

  /** Resolves once the live page has the last words. It keeps them when the command has ended. */
  async close(): Promise<void> {
    this.#input.close();
    await this.#projector?.web.flush();
  }

  #show(changes: Partial<DoctorState>): void {
    this.#projector?.doctorPage.show(changes);
  }

  async #choose(question: string, choices: Choice[], otherwise?: number): Promise<number> {
    const [least, most] = [choices[0].number, choices[choices.length - 1].number];
    const clicked = this.#projector?.doctorPage.ask(question, choices);
    for (;;) {
      process.stdout.write(`Type ${least} ${most === least + 1 ? "or" : "to"} ${most}, then Enter: `);
      const reply =
        (await this.#reply(clicked)) ??
        (await (this.#projector?.web.isOpen() ? clicked : (otherwise ?? clicked)));
      const typed = String(reply).trim();
      const fits = /^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most;
      if (!process.stdin.isTTY || typeof reply === "number") console.log(fits ? typed : "");
      if (reply === undefined)
        throw new Error("The question was not answered. Run this in a terminal, or pipe the numbers in.");
      if (!fits) continue;
      console.log();
      this.#projector?.doctorPage.withdraw();
      return Number(typed);
    }
  }

  async #reply(clicked: Promise<number> | undefined): Promise<Reply> {
    this.#nextLine ??= this.#lines.next().then((line) => (line.done ? undefined : line.value));
    const reply = await Promise.race(clicked ? [this.#nextLine, clicked] : [this.#nextLine]);
    if (typeof reply === "string") this.#nextLine = undefined;
    return reply;
  }
}

function print(paragraph: string): void {
  console.log(wrapped(paragraph, 79).join("\n"));
}
