/** Finds a contrast at which a character module that sets its own can be read. */
import type { Booster } from "../../catalog/controller-facts";
import { VirtualCharModule } from "../../simulator/modules/char-module";
import type { Examination } from "./examination";
import { drawTestPattern } from "./patterns";

/** Levels that are closer than this look the same. */
const FINEST_STEP = 6;

/** Halves the range that is left with each answer. On 5 V the booster stays off. */
export async function findContrast(exam: Examination, { from, at5V, at3V3 }: Booster): Promise<string> {
  const { connected, prompter, checklist } = exam;
  if (connected.glass instanceof VirtualCharModule)
    prompter.say(`The simulated module has ${connected.glass.supply} V on VDD.`);
  const supply = await prompter.ask(
    "This module's contrast depends on its supply. What is its VDD wired to?",
    {
      high: "5 V",
      low: "3.3 V",
      unknown: "I do not know",
    },
  );
  let [level, least, most] = supply === "low" ? [at3V3, from, 255] : [at5V, 0, from - 1];
  // Only a display that starts with the booster may use its levels.
  const lcd = await exam.remake({ contrast: level });
  const right = drawTestPattern(lcd);
  let darkened = false;
  while (most - least >= FINEST_STEP) {
    prompter.caption(`The contrast is ${level}.`);
    lcd.contrast(level);
    const seen = await exam.ask(`The contrast is now ${level}. What is on the screen?`, {
      right,
      faint: "Nothing, or text that is too faint",
      dark: "Dark blocks, or text on cells that are too dark",
    });
    prompter.caption();
    if (seen === "right") return `It was the contrast. Add contrast: ${level} to its options.`;
    darkened ||= seen === "dark";
    [least, most] = seen === "faint" ? [level + 1, most] : [least, level - 1];
    level = Math.round((least + most) / 2);
  }
  lcd.contrast(at5V);
  if (darkened) return `The module gets its instructions, but no contrast could be read. ${checklist.power}`;
  const cause = {
    high: "",
    low: " At 3.3 V it also needs the two capacitors of its booster.",
    unknown:
      " Only the levels that are safe on 5 V were tried, so find out what VDD is wired to, and run this again.",
  }[supply];
  return `No contrast shows anything.${cause} ${checklist.power} ${checklist.signals}`;
}
