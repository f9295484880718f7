import { setTimeout as sleep } from "node:timers/promises";
import { glassOf } from "../../runner/terminal-view";
import type { Device } from "../../displays/device";
import type { VirtualModule } from "../../simulator";
import { type AnyLcd, makeDisplay, type DisplaySetup } from "../display-flags";
import { type ConnectedDisplay, deviceOf } from "../connected-display";
import { type Checklist, checklistFor } from "./checklist";
import type { Prompter } from "./prompter";
import { orSwappedWires } from "./swaps";

/** The places of the simulated potentiometer, and how long it rests at each while a class watches. */
const SWEEP = { low: "at one end", good: "in the middle", high: "at the other end" };
const SWEEP_MS = 1500;

/** What the questions about every kind of module share. A step resolves with the fix, or with nothing if all is well. */
export class Examination {
  readonly connected: ConnectedDisplay;
  readonly device: Device;
  readonly prompter: Prompter;
  readonly checklist: Checklist;
  readonly setup: DisplaySetup;
  /** Where the simulated potentiometer stood at the start. */
  readonly #contrast: VirtualModule["contrast"] | undefined;

  constructor(connected: ConnectedDisplay, setup: DisplaySetup, prompter: Prompter) {
    this.connected = connected;
    this.device = deviceOf(connected);
    this.prompter = prompter;
    this.checklist = checklistFor(this.device.config, this.device.diagnosis);
    this.setup = setup;
    this.#contrast = this.checklist.hasContrast ? connected.glass?.contrast : undefined;
  }

  /** Asks once what was drawn is on the glass, and prints that if it is simulated. */
  async ask<Key extends string>(question: string, choices: Record<Key, string>): Promise<Key> {
    const { lcd, glass } = this.connected;
    if (!this.prompter.isReplaying) {
      await lcd.flush();
      if (glass) console.log(glassOf(glass));
    }
    return this.prompter.ask(question, choices);
  }

  /** Makes the display again, with some other options than the command line gave. */
  async remake(changes: object = {}): Promise<AnyLcd> {
    const { connected, setup } = this;
    await connected.lcd.close();
    connected.lcd = makeDisplay(connected.board, { ...setup, options: { ...setup.options, ...changes } });
    return connected.lcd;
  }

  /** Undoes all that the questions have changed. */
  async startOver(): Promise<void> {
    if (this.#contrast) this.connected.glass?.setContrast(this.#contrast);
    await this.remake();
  }

  /** For a screen that shows no picture. If it is not the contrast, `otherCauses` are tried before the wiring is blamed. */
  async contrast(otherCauses?: () => Promise<string | undefined>): Promise<string> {
    const { hasContrast, power, signals } = this.checklist;
    const seen = hasContrast ? await this.#turnContrast() : undefined;
    if (seen === "appears")
      return "It was the contrast. Leave the potentiometer where the picture is clearest.";
    const fix = await otherCauses?.();
    if (fix) return fix;
    if (seen === "nothing") return `The screen probably gets no power or no contrast voltage. ${power}`;
    if (seen === "darkens")
      return this.wiring(`Power and contrast are right, so it is the wiring. ${signals}`);
    return this.wiring(
      `It has no contrast to turn. ${signals.startsWith(power) ? "" : `${power} `}${signals}`,
    );
  }

  garbled(): Promise<string> {
    return this.wiring(
      `The screen works, but something changes the data on its way there. ${this.checklist.garbled}`,
    );
  }

  /** Swapped data wires garble the start-up too, so they can be behind any symptom of the wiring. */
  wiring(fix: string): Promise<string> {
    return orSwappedWires(fix, this.connected, this.prompter);
  }

  async #turnContrast() {
    const { connected, prompter } = this;
    const ask = () =>
      prompter.ask("Turn the contrast potentiometer slowly from end to end. What happens?", {
        appears: "The right picture appears somewhere on the way",
        darkens: "The screen goes from blank to dark, and never shows the right picture",
        nothing: "Nothing changes",
      });
    const seen = await (connected.glass ? this.#whileTurning(connected.glass, ask) : ask());
    if (seen === "darkens" && !connected.glass)
      prompter.say("Turn it back to where the dots only just begin to darken.");
    return seen;
  }

  /** Turns the simulated potentiometer from end to end, and then to and fro until the question is answered. */
  async #whileTurning<Answer>(glass: VirtualModule, ask: () => Promise<Answer>): Promise<Answer> {
    const turnTo = (contrast: keyof typeof SWEEP) => {
      glass.setContrast(contrast);
      this.prompter.caption(`The potentiometer is ${SWEEP[contrast]}.`);
    };
    for (const contrast of this.prompter.isReplaying ? [] : (["low", "good", "high"] as const)) {
      turnTo(contrast);
      console.log(`The simulated potentiometer, turned to "${contrast}":\n${glassOf(glass)}`);
      if (this.prompter.isOnPage) await sleep(SWEEP_MS);
    }
    let step = 0;
    const turnOn = () => turnTo((["good", "low", "good", "high"] as const)[step++ % 4]);
    const turning = setInterval(turnOn, SWEEP_MS);
    turnOn();
    return ask().finally(() => {
      clearInterval(turning);
      glass.setContrast("good");
      this.prompter.caption();
    });
  }
}
