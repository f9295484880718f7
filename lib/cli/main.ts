#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { messageOf } from "../checks";
import { baudOption, boardOption, firmwareOption, simulating, withBoardFlags } from "./board-flags";
import { demo } from "./demo/demo";
import { withDisplayFlags } from "./display-flags";
import { doctor } from "./doctor/doctor";
import { FAULT_FORMS } from "./doctor/injected-fault";
import { firmware, WHEN_TO_BOTHER } from "./firmware";
import { flash } from "./flash/flash";
import { TARGETS } from "./flash/targets";
import { print } from "./print";
import { repl } from "./repl";
import { simulate } from "./simulate";
import { USUAL_PORT } from "../runner/web-view";
import { wiring } from "./wiring/wiring";

const { version } = require("../../package.json") as { version: string };

const MODULE =
  "a part number, whole or cut short: WH1602, WH2004A-YYH-CT, WG12864A; or another brand's graphic controller: SSD1306";
const COULD_NOT_RUN = 2;

/** The live page shows simulated glass, so asking for it asks for the simulator. */
function withWebFlags(command: Command): Command {
  const web = new Option("--web", "also show the simulated displays and parts on a live page");
  const port = new Option("--web-port <number>", `the page's port (default: ${USUAL_PORT}, or any free one)`);
  return command.addOption(simulating(web)).addOption(simulating(port));
}

/** Ends with the exit code that an action resolves with, once its output has been written. */
function exiting<Args extends unknown[]>(action: (...args: Args) => Promise<number | undefined>) {
  return async (...args: Args) => {
    const code = await action(...args);
    if (code !== undefined) leave(code);
  };
}

function leave(code: number): void {
  process.stdout.write("", () => process.exit(code));
}

function adviceFor(complaint: string): string {
  const sketch = /unknown command '(.+\.[cm]?[jt]s)'/.exec(complaint)?.[1];
  if (sketch) return `To run it with no board: npx winstar-lcd simulate ${sketch}\n`;
  return complaint.includes("argument 'module'") ? "Add its part number. WH1602 is any 16x2.\n" : "";
}

const program = new Command("winstar-lcd")
  .description("Winstar LCDs for Johnny-Five, with or without a board.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (complaint, write) => write(messageOf(complaint + adviceFor(complaint))) })
  .showHelpAfterError("Add --help to see how it is used.")
  .addHelpText(
    "afterAll",
    "\nExit code: 0 if all is well, 1 if something was found wrong, 2 if it could not run.",
  );

/** A command for one display, on a real board or a simulated one. */
function displayCommand(name: string, description: string): Command {
  const simulate = new Option("--simulate", "use the simulator in place of a real board").conflicts("port");
  return program.command(name).description(description).argument("<module>", MODULE).addOption(simulate);
}

const withAllFlags = (command: Command) => withDisplayFlags(withWebFlags(withBoardFlags(command)));

const demoCommand = program
  .command("demo")
  .description("show a short tour, simulated unless --port is given")
  .argument("[module]", `${MODULE} (default: a 20x4, and the 160x32 if simulated)`);
withAllFlags(demoCommand).action(exiting(demo));

const replCommand = displayCommand("repl", "type JavaScript for a display at a prompt, or pipe it in");
withAllFlags(replCommand).action(exiting(repl));

const printCommand = displayCommand("print", "show a text, or the output of another program");
printCommand.argument("[text...]", "what to show (default: the standard input, line by line)");
withAllFlags(printCommand).action(exiting(print));

const simulateCommand = program
  .command("simulate")
  .description("run your sketch on the simulator, and show its displays and parts")
  .argument("<sketch>", "a JavaScript or TypeScript file")
  .argument("[arguments...]", "the sketch's own, after --")
  .option("--seconds <seconds>", "end the sketch after this long, as Ctrl-C would")
  .option("--png <file>", "save the first display's last picture when the sketch ends")
  .addOption(boardOption())
  .addOption(firmwareOption())
  .addOption(
    new Option("--watch", "start the sketch again whenever it is saved, with the live page").implies({
      web: true,
    }),
  );
withWebFlags(simulateCommand).action(exiting(simulate));

const wiringCommand = program
  .command("wiring")
  .description("list where each header pin goes on an Uno")
  .argument("<module>", MODULE)
  .option(
    "--svg [file]",
    "also draw the wiring as a picture, in this file. With no file, print only the picture",
  );
withDisplayFlags(wiringCommand).action(exiting(wiring));

const doctorCommand = displayCommand("doctor", "find out why a display shows nothing, or the wrong thing");
doctorCommand.addOption(
  simulating(new Option("--fault <fault>", `practise on the simulator, with this fault: ${FAULT_FORMS}`)),
);
withAllFlags(doctorCommand).action(exiting(doctor));

program
  .command("flash")
  .description("put StandardFirmata on an Uno R3, a Nano, a Mega or a Leonardo, in place of its program")
  .argument("[file.hex]", "another program to put on it, as the Arduino IDE exports it")
  .option("--port <port>", "the board's port, such as COM3 (default: the only one that has a board)")
  .addOption(
    new Option("--board <name>", "which board it is (default: found out)").choices(Object.keys(TARGETS)),
  )
  .option("--yes", "overwrite the board's program without asking")
  .action(exiting(flash));

program
  .command("firmware")
  .description("write WinstarFirmata, an optional and faster firmware, for the Arduino IDE to upload")
  .argument("<folder>", "where to put its folder, such as . for here")
  .addOption(baudOption("the rate of its serial port").default("57600", "57600"))
  .option("--force", "overwrite files that have been changed")
  .addHelpText("after", WHEN_TO_BOTHER)
  .action(exiting(firmware));

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : COULD_NOT_RUN),
);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) console.error(`winstar-lcd: ${messageOf(error).trimEnd()}`);
  leave(error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN);
});
