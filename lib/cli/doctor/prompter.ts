import { createInterface } from "node:readline";
import type { DoctorPage } from "../../runner/doctor-page";
import { type Choice, DOUBLE_PRESS_MS } from "../../runner/state";
import type { WebView } from "../../runner/web-view";
import { wrapped } from "../wiring/plan";

/** What was typed or was chosen on the live page, or nothing if the piped lines have run out. */
type Reply = { key: string; onPage?: true } | undefined;

const BACK: Choice = { key: "b", text: "Go back one question" };
const AGAIN: Choice = { key: "a", text: "Show the tries again" };

/** Thrown from a question that is answered with `BACK`. */
class GoingBack extends Error {}

/** All that the doctor says and asks. It is answered at the terminal, by piped lines, or on the live page. */
export class Prompter {
  readonly #input = createInterface({ input: process.stdin });
  readonly #page: DoctorPage;
  /** The server of that page, if the flags ask for one. */
  readonly #web: WebView | undefined;
  /** Piped lines that wait for their questions. */
  readonly #lines: string[] = [];
  #inputEnded = false;
  #onInput: (() => void) | undefined;
  #answeredAt = -Infinity;
  /** The answers that one can go back over, and those that are still to be given again on the way there. */
  #answers: string[] | undefined;
  #replay: string[] = [];

  constructor(page: DoctorPage, web: WebView | undefined) {
    this.#page = page;
    this.#web = web;
    this.#input.on("line", (line) => {
      // What is typed before a question is on the screen, or straight after an answer, was not meant for it.
      const isEarly = !this.#onInput || performance.now() - this.#answeredAt < DOUBLE_PRESS_MS;
      if (!(process.stdin.isTTY && isEarly)) this.#lines.push(line);
      this.#onInput?.();
    });
    this.#input.on("close", () => {
      this.#inputEnded = true;
      this.#onInput?.();
    });
  }

  /** Whether simulated glass is watched as it changes, so that each picture must stay for a while. */
  get isOnPage(): boolean {
    return this.#web !== undefined;
  }

  /** Whether earlier answers are being given again. Nobody watches meanwhile, so no picture need be shown. */
  get isReplaying(): boolean {
    return this.#replay.length > 0;
  }

  /** Lets each question of `examine` be taken back. That starts `examine` afresh, and gives it the answers before. */
  async withBack<Result>(examine: (isAgain: boolean) => Promise<Result>): Promise<Result> {
    for (let isAgain = false; ; isAgain = true) {
      const answers: string[] = (this.#answers = []);
      try {
        return await examine(isAgain);
      } catch (error) {
        if (!(error instanceof GoingBack)) throw error;
        this.#replay = answers.slice(0, -1);
      } finally {
        this.#answers = undefined;
      }
    }
  }

  say(paragraph: string): void {
    if (this.isReplaying) return;
    print(paragraph);
    this.#page.note(paragraph);
  }

  /** A line to copy, which is never wrapped. */
  sayCode(line: string): void {
    console.log(`\n  ${line}\n`);
    this.#page.note(line);
  }

  /** Shows on the live page what is being done to the glass. No words take it away. */
  caption(doing?: string): void {
    this.#page.show({ doing });
  }

  /** Whether the live page shows the right test pattern beside the glass. */
  compare(comparing: boolean): void {
    this.#page.compare(comparing);
  }

  /** Resolves with the key of the choice that was made, or with `otherwise` if nobody is there to make one. */
  async ask<Key extends string>(
    question: string,
    choices: Record<Key, string>,
    otherwise?: NoInfer<Key>,
  ): Promise<Key> {
    const keys = Object.keys(choices) as Key[];
    const list = keys.map((key, i) => ({ key: String(i + 1), text: choices[key] }));
    return keys[
      Number(await this.#choose(question, list, [], otherwise && list[keys.indexOf(otherwise)].key)) - 1
    ];
  }

  /** Resolves with a try's number, from 0 to `most`. */
  async askForTry(question: string, most: number): Promise<number | "again"> {
    const numbers = Array.from({ length: most + 1 }, (_, number) => ({ key: String(number), text: "" }));
    const key = await this.#choose(question, numbers, [AGAIN]);
    return key === AGAIN.key ? "again" : Number(key);
  }

  /** Says what to fix, or that all is well. */
  conclude(advice: string | undefined): void {
    const fix = advice ? `The fix: ${advice}` : "All is well: there is nothing to fix.";
    print(fix);
    this.#page.show({ fix });
  }

  /** Names the hidden fault, after waiting for a guess if someone is there to make one. */
  async reveal({ story, fault }: { story: string; fault: string }): Promise<void> {
    const question = "What do you think the fault is?";
    console.log();
    if (process.stdin.isTTY) process.stdout.write(`${question} Press Enter to find out. `);
    if (process.stdin.isTTY || this.#web?.isOpen()) {
      const clicked = this.#askOnPage(question, [{ key: "1", text: "Show the fault" }]);
      const reply = (await this.#reply(clicked)) ?? (this.#web?.isOpen() ? await clicked : undefined);
      if (reply?.onPage && process.stdin.isTTY) console.log();
    }
    const reveal = [`The hidden fault: ${story}`, `To meet it again, use --fault ${fault}`];
    reveal.forEach(print);
    this.#page.show({ question: undefined, reveal });
  }

  /** Resolves once a browser has the last words, which it keeps when the command has ended. */
  async close(): Promise<void> {
    this.#input.close();
    if (this.#web && !this.#web.isOpen())
      console.log("\nThe live page waits for you to open it. To end now, press Ctrl-C.");
    await this.#web?.flush(Infinity);
  }

  async #choose(question: string, numbered: Choice[], others: Choice[], otherwise?: string): Promise<string> {
    const lettered = this.#answers?.length ? [...others, BACK] : others;
    const key = this.#replay.shift() ?? (await this.#prompt(question, numbered, lettered, otherwise));
    if (key === BACK.key) throw new GoingBack();
    if (key !== AGAIN.key) this.#answers?.push(key);
    return key;
  }

  async #prompt(
    question: string,
    numbered: Choice[],
    lettered: Choice[],
    otherwise?: string,
  ): Promise<string> {
    const choices = [...numbered, ...lettered];
    print(question);
    for (const { key, text } of choices)
      if (text)
        console.log(
          wrapped(text, 74)
            .map((line, i) => `  ${i ? " " : key}  ${line}`)
            .join("\n"),
        );
    const range = [numbered[0], numbered[numbered.length - 1]].map(({ key }) => key);
    const clicked = this.#askOnPage(question, choices);
    for (;;) {
      process.stdout.write(`Type ${range.join(numbered.length === 2 ? " or " : " to ")}, then Enter: `);
      const unasked = otherwise === undefined || this.#web?.isOpen() ? clicked : { key: otherwise };
      const reply: Reply = (await this.#reply(clicked)) ?? (await unasked);
      const choice = choices.find(({ key }) => key === reply?.key.trim().toLowerCase());
      if (!process.stdin.isTTY || reply?.onPage) console.log(choice?.key ?? "");
      if (!reply)
        throw new Error("The question was not answered. Run this in a terminal, or pipe the numbers in.");
      if (!choice) continue;
      console.log();
      this.#answeredAt = performance.now();
      this.#page.withdraw();
      return choice.key;
    }
  }

  #askOnPage(question: string, choices: Choice[]): Promise<Reply> | undefined {
    return this.#web && this.#page.ask(question, choices).then((key) => ({ key, onPage: true }));
  }

  #reply(clicked: Promise<Reply> | undefined): Promise<Reply> {
    const typed = new Promise<Reply>((resolve) => {
      this.#onInput = () => {
        const key = this.#lines.shift();
        if (key !== undefined || this.#inputEnded) resolve(key === undefined ? undefined : { key });
        // Piped lines come all at once, and the rest are for later questions.
        if (key !== undefined) this.#onInput = undefined;
      };
      this.#onInput();
    });
    return Promise.race(clicked ? [typed, clicked] : [typed]).finally(() => (this.#onInput = undefined));
  }
}

function print(paragraph: string): void {
  console.log(wrapped(paragraph, 79).join("\n"));
}
