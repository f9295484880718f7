import { hex } from "../../checks";
import type { Device } from "../../displays/device";
import { formOf } from "../wiring/plan";
import { examineChar } from "./char-questions";
import type { Examination } from "./examination";
import { examineGraphic } from "./graphic-questions";

/** Tests the display, and asks about its screen. Resolves with the fix, or with nothing if all is well. */
export async function examine(exam: Examination): Promise<string | undefined> {
  const { prompter, device, connected } = exam;
  const absence = await absenceOf(exam);
  if (absence) return absence;
  const skipped = whyNoSelfTest(device);
  const { problems } = skipped ? { problems: [] } : await connected.lcd.selfTest();
  prompter.say(`Self-test: ${skipped ? `skipped. ${skipped}` : problems.length > 0 ? "failed." : "passed."}`);
  console.log();

  return prompter.withBack(async (isAgain) => {
    if (isAgain) await exam.startOver();
    prompter.compare(problems.length === 0);
    return device.config.kind === "char" ? examineChar(exam, problems) : examineGraphic(exam, problems);
  });
}

/** What to do, if a display on I2C is not where it was looked for. Otherwise it says where it is. */
async function absenceOf({ device, prompter }: Examination): Promise<string | undefined> {
  const { i2c } = device.config;
  if (!i2c?.answersReads) return undefined;
  await device.flush().catch(() => undefined);
  const absence = device.hardware.search?.absence;
  if (!absence) prompter.say(`I2C address: ${hex(i2c.address)}.`);
  return absence && (absence.isSure || absence.others.length > 0) ? absence.message : undefined;
}

function whyNoSelfTest({ hardware, config, diagnosis }: Device): string | undefined {
  const { cannotRead } = hardware.bus;
  if (cannotRead === "no R/W" && formOf(config) === "header")
    return "For one, move R/W from GND to a free pin and add --rw with that pin.";
  return cannotRead && diagnosis.unreadable(cannotRead);
}
