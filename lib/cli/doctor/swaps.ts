/** Finds swapped data wires by swapping the bits to match, one guess at a time, until the glass can be read. */
import type { DisplayConfig } from "../../catalog/display-config";
import { DATA_LINES, type Signal } from "../../catalog/headers";
import type { Program } from "../../bus/bus";
import { type ConnectedDisplay, deviceOf } from "../connected-display";
import { glassOf } from "../../runner/terminal-view";
import { formOf } from "../wiring/plan";
import type { Prompter } from "./prompter";
import { drawTestPattern, drawTry, tryInWords } from "./patterns";

/** The pairs of bits whose wires have changed places. */
type Guess = [number, number][];

type Asker = Pick<Prompter, "ask" | "askForTry" | "say" | "caption" | "isOnPage" | "isReplaying">;

/** How long each try stays on glass that is watched. One that is only printed just outlasts a stray Clear. */
const HOLD_MS = { watched: 2000, printed: 10 };

/** The data lines that someone has wired by hand, and so may have swapped. */
export function looseDataLines(config: DisplayConfig): Signal[] {
  return formOf(config) === "header" ? DATA_LINES.filter((line) => config.wires[line] !== undefined) : [];
}

/** Offers the search where data wires are laid by hand. Resolves with its fix, or else with `fix`. */
export async function orSwappedWires(
  fix: string,
  connected: ConnectedDisplay,
  prompter: Asker,
): Promise<string> {
  const { config, diagnosis } = deviceOf(connected);
  const width = looseDataLines(config).length;
  if (width === 0) return fix;
  const question =
    "Two data wires may have changed places. Shall I try each swap, while you watch the screen?";
  if ((await prompter.ask(question, { yes: "Yes", no: "No" }, "no")) === "no") return fix;

  for (const guesses of roundsFor(width)) {
    const found = await search(guesses, connected, prompter);
    if (!found) continue;
    if (found.length > 1)
      return `The data wires are in reverse order. Unplug the USB cable, and move them so that ${diagnosis.dataInOrder()}.`;
    const names = diagnosis.names(found[0].map((bit) => DATA_LINES[bit]));
    return `Two data wires are swapped: ${names}. Unplug the USB cable, and make them change places.`;
  }
  return `No swap of two data wires mends it. ${fix}`;
}

/** First the likely ones, which are neighbours and the whole row reversed, and then the rest. */
function roundsFor(width: number): Guess[][] {
  const bits = [...DATA_LINES.keys()].slice(8 - width);
  const pairs = bits.flatMap((low) => bits.filter((high) => high > low).map((high): Guess => [[low, high]]));
  const reversed: Guess = bits.slice(0, width / 2).map((bit, i) => [bit, 7 - i]);
  const neighbours = pairs.filter(([[low, high]]) => high - low === 1);
  return [[...neighbours, reversed], pairs.filter((pair) => !neighbours.includes(pair))];
}

async function search(
  guesses: Guess[],
  connected: ConnectedDisplay,
  prompter: Asker,
): Promise<Guess | undefined> {
  const { lcd } = connected;
  if (!prompter.isReplaying) await showTries(guesses, connected, prompter);
  // A later try may leave the picture standing, so it is the number on the glass that counts.
  for (let which = "Which number"; ;) {
    const question = `${which} did the screen show with no flaw? Type 0 if there was none.`;
    const number = await prompter.askForTry(question, guesses.length);
    if (number === 0) return undefined;
    if (number === "again") {
      await showTries(guesses, connected, prompter);
      continue;
    }
    let right = "";
    await show(connected, guesses[number - 1], () => (right = drawTestPattern(lcd)));
    await rest(HOLD_MS.printed);
    if (connected.glass && !prompter.isReplaying) console.log(glassOf(connected.glass));
    const seen = await prompter.ask("What is on the screen now?", { right, wrong: "Something else" });
    if (seen === "right") return guesses[number - 1];
    which = "Which other number";
  }
}

async function showTries(guesses: Guess[], connected: ConnectedDisplay, prompter: Asker): Promise<void> {
  const { lcd, glass } = connected;
  prompter.say(`Here come ${guesses.length} tries. Look for ${tryInWords(lcd)}.`);
  // An ST7920's instruction for this is a toggle, which no start-up can undo.
  if ("drawPixel" in lcd)
    prompter.say(
      "Ignore a strip of light dots on dark. A wrong try can leave one behind until the power is off.",
    );
  for (const [i, guess] of guesses.entries()) {
    console.log(`Try ${i + 1}`);
    prompter.caption(`Try ${i + 1} of ${guesses.length}`);
    await show(connected, guess, () => drawTry(lcd, i + 1));
    if (glass) console.log(glassOf(glass));
    await rest(glass && !prompter.isOnPage ? HOLD_MS.printed : HOLD_MS.watched);
  }
  prompter.caption();
}

const rest = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Starts the module afresh and draws, as if it were wired as guessed. */
async function show(connected: ConnectedDisplay, guess: Guess, draw: () => unknown): Promise<void> {
  const { scheduler, hardware, config } = deviceOf(connected);
  // On a 4-bit bus, each wire carries a bit of both halves.
  const lowerHalf: Guess = looseDataLines(config).length === 4 ? guess.map(([a, b]) => [a - 4, b - 4]) : [];
  await scheduler?.flush(function* (): Program {
    // Drawn any sooner, it would go out unswapped first.
    draw();
    hardware.planner.forget("start");
    const pass = hardware.planner.pass();
    for (let { value: step } = pass.next(); step; step = pass.next().value)
      yield "byte" in step ? { ...step, byte: swapped(step.byte, [...guess, ...lowerHalf]) } : step;
  });
}

function swapped(byte: number, guess: Guess): number {
  return guess.reduce(
    (bits, [a, b]) => (((bits >> a) ^ (bits >> b)) & 1 ? bits ^ (1 << a) ^ (1 << b) : bits),
    byte,
  );
}
