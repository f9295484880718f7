import type { GraphicConfig } from "../../catalog/display-config";
import type { Examination } from "./examination";
import { type Sight, type Suspect, suspectsFor } from "./graphic-suspects";
import { drawTestPattern } from "./patterns";

/** `problems` are those that the self-test found. */
export async function examineGraphic(exam: Examination, problems: string[]): Promise<string | undefined> {
  const { module, controller, chips } = exam.device.config as GraphicConfig;
  const { layouts } = controller;
  const suspects = (seen: Sight) => suspectsFor(exam).filter(({ behind }) => behind.includes(seen));
  // A module that is not the one declared fails its self-test however well it is wired.
  if (problems.length > 0)
    return (await firstThatFits(exam, suspects("blank"))) ?? exam.wiring(problems.join(" "));

  const seen = await askAboutFrame(exam, "What is on the screen?");
  if (seen === "right")
    return layouts ? void exam.prompter.say("The chips' layout is confirmed.") : undefined;
  const mend = await firstThatFits(exam, suspects(seen));
  if (mend) return mend;
  if (seen === "blank" || seen === "dark") return exam.contrast();
  if (seen === "wrong" || chips.length === 1) return exam.garbled();
  const selects = exam.device.diagnosis.names(["CS1", "CS2"]);
  const check = layouts
    ? `Neither layout fits. Check that ${selects} are connected and not swapped.`
    : `Check that ${selects} are connected.`;
  return exam.wiring(`${check} If they are right, a chip may be dead.`);
}

/** Drives the module as each suspect would need, until the picture is right. If none helps, all is as it was. */
async function firstThatFits(
  exam: Examination,
  suspects: Suspect[],
  found: object = {},
): Promise<string | undefined> {
  for (const suspect of suspects) {
    const changes = { ...found, ...suspect.changes };
    await exam.remake(changes);
    suspect.prepare?.();
    const seen = await askAboutFrame(exam, `And now, ${suspect.trying}?`);
    if (seen === "right") return suspect.mend;
    if (seen === "blank" || !suspect.wakesIt) continue;
    const rest = suspects.filter((other) => other !== suspect);
    return `${suspect.mend} ${(await firstThatFits(exam, rest, changes)) ?? "Then run the doctor again."}`;
  }
  if (suspects.length === 0) return undefined;
  const lcd = await exam.remake(found);
  drawTestPattern(lcd);
  return void (await lcd.flush());
}

function askAboutFrame(exam: Examination, question: string): Promise<Sight> {
  const { module, controller, chips } = exam.device.config as GraphicConfig;
  return exam.ask(question, {
    right: drawTestPattern(exam.connected.lcd),
    blank: "Nothing",
    dark: module.oled ? "Every dot is lit" : "Every dot is dark",
    parts:
      chips.length === 1
        ? "The picture of answer 1, but moved to one side, perhaps with specks along one edge"
        : "The picture of answer 1, with a strip missing, repeated or out of place",
    wrong: "Noise, stripes, or letters whose rows of dots are jumbled",
  });
}
