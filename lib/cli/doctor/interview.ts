import { createInterface } from "node:readline";
import { wrapped } from "../wiring/plan";

export function say(paragraph: string): void {
  console.log(wrapped(paragraph, 79).join("\n"));
}

/** Numbered questions, answered at the terminal or by piped lines. */
export class Interview {
  readonly #input = createInterface({ input: process.stdin });
  readonly #answers = this.#input[Symbol.asyncIterator]();

  /** Resolves with the key of the choice that was made, or with `otherwise` if the piped lines have run out. */
  async ask<Key extends string>(
    question: string,
    choices: Record<Key, string>,
    otherwise?: NoInfer<Key>,
  ): Promise<Key> {
    const keys = Object.keys(choices) as Key[];
    say(question);
    keys.forEach((key, i) => console.log(`  ${i + 1}  ${choices[key]}`));
    return keys[(await this.#number(1, keys.length, otherwise && keys.indexOf(otherwise) + 1)) - 1];
  }

  /** Resolves with a whole number from 0 to `most`. */
  askNumber(question: string, most: number): Promise<number> {
    say(question);
    return this.#number(0, most);
  }

  /** Waits for Enter, unless the answers are piped. */
  async pause(prompt: string): Promise<void> {
    if (!process.stdin.isTTY) return;
    process.stdout.write(prompt);
    await this.#answers.next();
  }

  close(): void {
    this.#input.close();
  }

  async #number(least: number, most: number, otherwise?: number): Promise<number> {
    for (;;) {
      process.stdout.write(`Type ${least} ${most === least + 1 ? "or" : "to"} ${most}, then Enter: `);
      const answer = await this.#answers.next();
      const typed = answer.done ? String(otherwise) : answer.value.trim();
      const fits = /^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most;
      if (!process.stdin.isTTY) console.log(fits ? typed : "");
      if (!fits && answer.done)
        throw new Error("The question was not answered. Run this in a terminal, or pipe the numbers in.");
      if (!fits) continue;
      console.log();
      return Number(typed);
    }
  }
}
