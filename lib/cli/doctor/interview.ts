import { createInterface } from "node:readline";
import { wrapped } from "../wiring/plan";

export function say(paragraph: string): void {
  console.log(wrapped(paragraph, 79).join("\n"));
}

/** Numbered questions, answered at the terminal or by piped lines. */
export class Interview {
  readonly #input = createInterface({ input: process.stdin });
  readonly #answers = this.#input[Symbol.asyncIterator]();

  /** Resolves with the key of the choice that was made. */
  async ask<Key extends string>(question: string, choices: Record<Key, string>): Promise<Key> {
    const keys = Object.keys(choices) as Key[];
    say(question);
    keys.forEach((key, i) => console.log(`  ${i + 1}  ${choices[key]}`));
    for (;;) {
      process.stdout.write(`Type 1 to ${keys.length}, then Enter: `);
      const answer = await this.#answers.next();
      const typed = answer.done ? "" : answer.value.trim();
      const key = /^\d$/.test(typed) ? keys[Number(typed) - 1] : undefined;
      if (!process.stdin.isTTY) console.log(key ? typed : "");
      if (answer.done)
        throw new Error("The question was not answered. Run this in a terminal, or pipe the numbers in.");
      if (key === undefined) continue;
      console.log();
      return key;
    }
  }

  close(): void {
    this.#input.close();
  }
}
