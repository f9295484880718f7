import { escaped } from "../../checks";
import { CharLCD } from "../../api";
import { DoctorPage } from "../../runner/doctor-page";
import type { Device } from "../../displays/device";
import { STATE } from "../../displays/state";
import { simulationOf } from "../../simulator";
import type { FirmataIo, Io } from "../../link/io";
import { identify } from "../../bus/winstar/identify";
import { type ConnectedDisplay, disconnectDisplay, openBoard } from "../connected-display";
import { type BoardFlags, connectOptionsOf } from "../board-flags";
import { type DisplayFlags, makeDisplay, recipeFor } from "../display-flags";
import { examineChar } from "./char-questions";
import { Examination } from "./examination";
import { describeFirmware } from "./firmware-verdict";
import { examineGraphic } from "./graphic-questions";
import { Prompter } from "./prompter";
import { examineKeys } from "./key-questions";
import { hiddenFault } from "./hidden-fault";
import { injectedFaultOf } from "./injected-fault";
import { formOf, warningFor } from "../wiring/plan";
import { SimulatorSession } from "../../runner/session";
import { serve, type WebFlags } from "../../runner/web-view";

interface DoctorFlags extends DisplayFlags, WebFlags, BoardFlags {
  fault?: string;
}

/** Resolves with 0 if all is well, and 1 if there is something to mend. */
export async function doctor(module: string, flags: DoctorFlags): Promise<number> {
  const recipe = recipeFor(module, flags);
  const hidden = await hiddenFault(flags.fault, recipe);
  const injectedFault = injectedFaultOf(hidden?.fault ?? flags.fault);
  const session = new SimulatorSession();
  const doctorPage = new DoctorPage(session);
  const web = await serve(doctorPage, flags, true);
  const prompter = new Prompter(web && { web, doctorPage });
  const options = { ...connectOptionsOf(flags, { actual: injectedFault.actual }), sigint: false };
  const board = await openBoard(session, options, recipe.hazards);
  if (hidden)
    prompter.say(
      "One fault is hidden in the simulator. Answer from the pictures, and see if you can find it.",
    );
  prompter.say(`Port: ${escaped(board.port)}`);
  const extension = await identify(board.io as Io);
  prompter.say(describeFirmware(board.io as FirmataIo, extension?.version));

  const lcd = makeDisplay(board, recipe);
  const { device } = lcd[STATE];
  const warning = warningFor(device.config);
  // A rehearsal has no real module to harm.
  if (warning && flags.fault === undefined) prompter.say(`Warning: ${warning}`);
  const connected: ConnectedDisplay = {
    board,
    lcd,
    glass: flags.simulate ? simulationOf(board).moduleOf(lcd) : undefined,
  };
  if (connected.glass) {
    simulationOf(board).breadboard.keep(connected.glass);
    injectedFault.upset?.(connected.glass);
  }

  const skipped = whyNoSelfTest(device);
  const { problems } = skipped ? { problems: [] } : await lcd.selfTest();
  prompter.say(`Self-test: ${skipped ? `skipped. ${skipped}` : problems.length > 0 ? "failed." : "passed."}`);
  console.log();

  const exam = new Examination(connected, recipe, device, prompter);
  const examineText = (text: CharLCD) =>
    problems.length > 0 ? exam.wiring(problems.join(" ")) : examineChar(exam, text);
  const mends = [await (lcd instanceof CharLCD ? examineText(lcd) : examineGraphic(exam, problems))];
  // A rehearsal's fault is never in the keys.
  if (flags.shield && flags.fault === undefined) mends.push(await examineKeys(connected, prompter));
  const mend = mends.filter(Boolean).join(" ") || undefined;
  prompter.conclude(mend);
  if (hidden) await prompter.reveal(hidden);
  await prompter.close();
  await disconnectDisplay(connected);
  return mend ? 1 : 0;
}

function whyNoSelfTest({ hardware, config, diagnosis }: Device): string | undefined {
  const { cannotRead } = hardware.bus;
  if (cannotRead === "no R/W" && formOf(config) === "header")
    return "For one, move R/W from GND to a free pin and add --rw with that pin.";
  return cannotRead && diagnosis.unreadable(cannotRead);
}
