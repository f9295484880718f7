import type { GraphicConfig } from "../../catalog/display-config";
import type { Examination } from "./examination";
import { suspectsFor } from "./graphic-suspects";
import { drawTestPattern } from "./patterns";

/**
 * One picture fits several answers, and one answer several faults. So only the right picture rules a fault out, and any
 * other leads through every check. `problems` are those that the self-test found.
 */
export async function examineGraphic(exam: Examination, problems: string[]): Promise<string | undefined> {
  // A module that is not the one declared fails its self-test however well it is wired.
  if (problems.length > 0) return (await firstSuspectThatFits(exam)) ?? exam.wiring(problems.join(" "));

  const { controller, chips } = exam.device.config as GraphicConfig;
  const seen = await askAboutFrame(exam, "What is on the screen?");
  if (seen === "right")
    return controller.layouts ? void exam.prompter.say("The chips' layout is confirmed.") : undefined;
  if (seen === "blank" || seen === "dark") return exam.contrast(() => firstSuspectThatFits(exam));
  const fix = await firstSuspectThatFits(exam);
  if (fix) return fix;
  if (chips.length === 1 || !(await isPartlyPerfect(exam))) return exam.garbled();
  const { diagnosis } = exam.device;
  return exam.wiring(
    `Check that ${diagnosis.names(["CS1", "CS2"])} are connected and not swapped. Then check that ` +
      `${diagnosis.dataInOrder()}. Only if all of those are right, a chip may be dead.`,
  );
}

/** All chips share the data wires, so a fault in those spoils every chip's part. */
async function isPartlyPerfect(exam: Examination): Promise<boolean> {
  const question =
    "Look at each half or third of the screen. Is one of them perfect, with not one wrong dot?";
  return (await exam.ask(question, { perfect: "Yes", flawed: "No, each has a flaw" })) === "perfect";
}

/** Drives the module as each suspect would need, until the picture is right. If none helps, all is as it was. */
async function firstSuspectThatFits(exam: Examination): Promise<string | undefined> {
  const suspects = suspectsFor(exam);
  for (const suspect of suspects) {
    await exam.remake(suspect.changes);
    suspect.prepare?.();
    if ((await askAboutFrame(exam, `And now, ${suspect.trying}?`)) === "right") return suspect.fix;
  }
  if (suspects.length > 0) await showPatternAgain(exam);
  return undefined;
}

async function showPatternAgain(exam: Examination): Promise<void> {
  const lcd = await exam.remake();
  drawTestPattern(lcd);
  await lcd.flush();
}

function askAboutFrame(exam: Examination, question: string) {
  const { module } = exam.device.config as GraphicConfig;
  return exam.ask(question, {
    right: drawTestPattern(exam.connected.lcd),
    blank: "Nothing",
    dark: module.oled ? "Every dot is lit" : "Every dot is dark",
    parts: "The picture of answer 1, with a part missing, repeated or out of place",
    wrong: "Noise, uneven stripes, or jumbled letters",
  });
}
