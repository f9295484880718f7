import { escaped, hex } from "../../checks";
import type { Board } from "johnny-five";
import { NoFirmataError } from "../../board/handshake";
import { moduleState } from "../../runner/page-state";
import { flash } from "../flash/flash";
import { DoctorPage } from "../../runner/doctor-page";
import type { Device } from "../../displays/device";
import { simulationOf } from "../../simulator";
import { uploadAdvice } from "../../link/firmware-advice";
import type { FirmataIo, Io } from "../../link/io";
import { identify } from "../../bus/winstar/keep-alive";
import { type ConnectFlags, deviceOf, disconnectDisplay, displayOn, openBoard } from "../connected-display";
import { connectOptionsOf } from "../board-flags";
import { setupFor } from "../display-flags";
import { examineChar } from "./char-questions";
import { examineGraphic } from "./graphic-questions";
import { Examination } from "./examination";
import { healthyGlass } from "./patterns";
import { Prompter } from "./prompter";
import { examineKeys } from "./key-questions";
import { hiddenFault } from "./hidden-fault";
import { injectedFaultOf } from "./injected-fault";
import { formOf, warningFor } from "../wiring/plan";
import { SimulatorSession } from "../../runner/session";
import { serve, wantsWeb } from "../../runner/web-view";

/** The sketches in the manual's table of firmwares. */
const KNOWN_FIRMWARES = /StandardFirmata|ConfigurableFirmata|PingFirmata|node_pixel/i;

interface DoctorFlags extends ConnectFlags {
  fault?: string;
}

/** Resolves with 0 if all is well, and 1 if there is something to fix. */
export async function doctor(module: string, flags: DoctorFlags): Promise<number> {
  const given = setupFor(module, flags);
  // A try with swapped data bits must stay on the glass for as long as the question takes.
  const setup = { ...given, options: { ...given.options, refreshEvery: false as const } };
  const hidden = await hiddenFault(flags.fault, setup);
  const injectedFault = injectedFaultOf(hidden?.fault ?? flags.fault);
  const session = new SimulatorSession();
  const options = { ...connectOptionsOf(flags, { actual: injectedFault.actual }), sigint: false };
  const rightPicture = wantsWeb(flags) ? await healthyGlass(setup, moduleState) : undefined;
  const doctorPage = new DoctorPage(session, rightPicture);
  const web = await serve(doctorPage, flags, true);
  const board = await withFirmata(() => openBoard(session, options, setup.hazards), flags.port);
  const prompter = new Prompter(doctorPage, web);
  if (hidden)
    prompter.say(
      "One fault is hidden in the simulator. Answer from the pictures, and see if you can find it.",
    );
  prompter.say(`Port: ${escaped(board.port)}`);
  const extension = await identify(board.io as Io);
  prompter.say(describeFirmware(board.io as FirmataIo, extension?.version));

  const connected = displayOn(board, setup, flags.simulate === true);
  const warning = warningFor(deviceOf(connected).config);
  // A practice run has no real module to harm.
  if (warning && flags.fault === undefined) prompter.say(`Warning: ${warning}`);
  if (connected.glass) {
    simulationOf(board).breadboard.keep(connected.glass);
    injectedFault.upset?.(connected.glass);
  }

  const fixes = [await examine(new Examination(connected, setup, prompter))];
  // A practice run's fault is never in the keys.
  if (flags.shield && flags.fault === undefined) fixes.push(await examineKeys(connected, prompter));
  const fix = fixes.filter(Boolean).join(" ") || undefined;
  prompter.conclude(fix);
  if (hidden) await prompter.reveal(hidden);
  await prompter.close();
  await disconnectDisplay(connected);
  return fix ? 1 : 0;
}

/** Offers to put Firmata on a board that has none, if somebody is there to agree. */
async function withFirmata(open: () => Promise<Board>, port: string | undefined): Promise<Board> {
  try {
    return await open();
  } catch (error) {
    if (!(error instanceof NoFirmataError && process.stdin.isTTY)) throw error;
    console.log(error.message);
    if ((await flash(undefined, { port })) !== 0)
      throw new Error("The doctor needs a board with Firmata.", { cause: error });
    return open();
  }
}

/** Says whether the board's firmware suits a display. `protocol` is that of Winstar.h, if it has that. */
export function describeFirmware(io: FirmataIo, protocol?: number): string {
  const { name, version } = io.firmware as { name: string; version: { major: number; minor: number } };
  const firmware = `Firmware: ${name.replace(/[^ -~]/g, "")} ${version.major}.${version.minor}`;
  if (protocol === 1) {
    return (
      `${firmware}, with the fast display protocol 1, which works. A new upload would bring protocol 2. That paints ` +
      "a graphic display two to four times as fast, and stops the motors if the computer goes away. " +
      "To get it, run: npx winstar-lcd firmware --help"
    );
  }
  if (protocol !== undefined)
    return `${firmware}, with the fast display protocol ${protocol}, which is right.`;
  if (KNOWN_FIRMWARES.test(name) && version.major * 100 + version.minor >= 203)
    return `${firmware}, which is right.`;
  return `${firmware}, which may work. If what follows fails, try the usual firmware. ${uploadAdvice(io)}`;
}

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
