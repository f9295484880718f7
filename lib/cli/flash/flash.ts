import { createInterface } from "node:readline/promises";
import { connect } from "../../api";
import { NoFirmataError } from "../../board/handshake";
import { likelyPorts, NO_BOARD_ADVICE } from "../../board/ports";
import { escaped, messageOf, quote } from "../../checks";
import { BOARDS } from "../../link/board-kinds";
import { CONFIGURABLE_ADVICE } from "../../link/firmware-advice";
import type { FirmataIo } from "../../link/io";
import { listPorts, usbIdAt } from "../../link/usb-id";
import { closeBoard } from "../connected-display";
import type { Bootloader } from "./bootloader";
import { type Port, withBootloader } from "./entering";
import { flashFor, readImage, standardFirmata } from "./image";
import { type BoardName, type Target, TARGETS, targetsFor } from "./targets";

export interface FlashFlags {
  port?: string;
  board?: BoardName;
  yes?: boolean;
}

/** Time for a bootloader to leave and Firmata to start, and then for a question at each of the usual rates. */
const FIRMATA_MS = 4600;

/** Resolves with 0 if the board has the new program, and with 1 if it was left alone or the program does not work. */
export async function flash(file: string | undefined, flags: FlashFlags): Promise<number> {
  const own = file === undefined ? undefined : readImage(file);
  const imageFor = (target: Target) => own ?? standardFirmata(target);
  if (!flags.yes && !process.stdin.isTTY)
    throw new Error(
      "flash overwrites the board's program, so it asks first. Run it in a terminal, or add --yes.",
    );
  const port = await portFor(flags.port);
  let targets = flags.board ? TARGETS[flags.board] : targetsOn(port);

  if (!flags.yes) {
    console.log(`Looking at ${escaped(port.path)}…`);
    if (targets.length > 1) targets = [(await withBootloader(port, targets, () => undefined)).target];
    const image = imageFor(targets[0]);
    flashFor(image, targets[0]);
    const present = await firmwareOn(port.path);
    console.log(`The board on ${escaped(port.path)} is ${targets[0].name}.`);
    console.log(
      present
        ? `It runs ${present}.`
        : "No Firmata answers. It may be blank, or run something else, such as a 3D printer.",
    );
    if (!(await confirm(`Overwrite its program with ${image.name}? The old one cannot be brought back.`))) {
      console.log("Nothing was written.");
      return 1;
    }
  }

  const { path } = await withBootloader(port, targets, async (bootloader, target) => {
    const image = imageFor(target);
    const bytes = flashFor(image, target);
    console.log(`Putting ${image.name} on ${target.name}, on ${escaped(port.path)}.`);
    await upload(bootloader, bytes, target);
  });

  console.log("Connecting…");
  const firmware = await firmwareOn(path, 2 * FIRMATA_MS);
  if (firmware) console.log(`Done. The board runs ${firmware}.`);
  else if (own)
    console.log("Done, but no Firmata answers. Johnny-Five cannot use the board with this program.");
  else
    console.log(
      "It was written, but no Firmata answers. The board may not run at 16 MHz: upload with the Arduino IDE.",
    );
  return firmware || own ? 0 : 1;
}

async function portFor(given: string | undefined): Promise<Port> {
  const ports = await listPorts();
  const paths = given === undefined || given === "auto" ? likelyPorts(ports) : [given];
  if (paths.length === 0) throw new Error(`${NO_BOARD_ADVICE} You can name the port, as in --port COM3.`);
  if (paths.length > 1) {
    throw new Error(
      `A board may be on ${paths.map(quote).join(" or ")}. Say which one, as in --port ${escaped(paths[0])}, or unplug the others.`,
    );
  }
  return { path: paths[0], usbId: usbIdAt(paths[0], ports) };
}

function targetsOn({ path, usbId = "" }: Port): Target[] {
  const targets = targetsFor(usbId);
  if (targets.length > 0) return targets;
  const isR4 = [BOARDS.unoR4WiFi, BOARDS.unoR4Minima].some(({ usbIds }) => usbIds.includes(usbId));
  throw new Error(
    isR4
      ? `The board on ${escaped(path)} is an Uno R4, which flash cannot write to. ${CONFIGURABLE_ADVICE}`
      : `The board on ${escaped(path)} (USB id ${usbId}) is not an Uno R3, a Nano, a Mega or a Leonardo. In the Arduino IDE, ` +
          "open File > Examples > Firmata > StandardFirmata, and upload it.",
  );
}

/** Such as "StandardFirmata 2.4". Nothing, if no Firmata answers. */
async function firmwareOn(port: string, timeout = FIRMATA_MS): Promise<string | undefined> {
  try {
    const board = await connect({ port, timeout, repl: false, debug: false, sigint: false });
    const { name = "Firmata", version } = (board.io as FirmataIo).firmware ?? {};
    await closeBoard(board);
    return `${escaped(name.replace(/\.(ino|cpp)$/, ""))} ${version?.major}.${version?.minor}`;
  } catch (error) {
    if (error instanceof NoFirmataError) return undefined;
    throw error;
  }
}

async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  // Ctrl-C and Ctrl-D reject the question.
  const answer = await terminal.question(`${question}\nType yes or no: `).catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Writes every page, and then reads every page back. */
async function upload(bootloader: Bootloader, bytes: Buffer, { chip, nativeUsb }: Target): Promise<void> {
  async function eachPage(doing: string, work: (address: number, page: Buffer) => Promise<unknown>) {
    for (let address = 0; address < bytes.length; address += chip.pageBytes) {
      if (process.stdout.isTTY)
        process.stdout.write(`\r${doing} ${Math.floor((100 * address) / bytes.length)}%`);
      await work(address, bytes.subarray(address, address + chip.pageBytes)).catch((cause: unknown) => {
        if (process.stdout.isTTY) console.log();
        const press = nativeUsb ? " If the board has no port, press its reset button just before." : "";
        throw new Error(
          `The upload failed: ${messageOf(cause)}. The board's bootloader is not harmed, so it is safe to run this ` +
            `again. Check the USB cable first.${press}`,
          { cause },
        );
      });
    }
    console.log(`${process.stdout.isTTY ? "\r" : ""}${doing} 100%`);
  }
  await eachPage("Writing", (address, page) => bootloader.write(address, page));
  await eachPage("Checking", async (address, page) => {
    if (!page.equals(await bootloader.read(address, page.length)))
      throw new Error(
        `the flash at 0x${address.toString(16)} does not hold what was written, and may be worn out`,
      );
  });
}
