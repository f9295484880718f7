/** Gets a board into its bootloader, and finds out which one that is. */
import { setTimeout as sleep } from "node:timers/promises";
import { likelyPorts } from "../../board/ports";
import { escaped } from "../../checks";
import type { PortInfo } from "../../link/io";
import { idOf, listPorts } from "../../link/usb-id";
import type { Bootloader } from "./bootloader";
import { SerialLine } from "./serial-line";
import { BOOTLOADER_ID, CHIPS, type Target } from "./targets";

export interface Port {
  path: string;
  usbId?: string;
}

/**
 * A chip starts 65 ms after its reset, and a bootloader blinks for up to 300 ms before it listens. It leaves after a
 * second. The second round is for a board that starts slowly.
 */
const ROUNDS = [
  { startUpMs: 100, answerMs: 450 },
  { startUpMs: 400, answerMs: 1500 },
];

/** How long a board with native USB may take to come back as another port. */
const NEW_PORT_MS = 8000;

/**
 * Calls `use` with the first of the targets whose bootloader answers, once the chip's signature has been checked.
 * Resolves with that target, and with the port on which the board's program will be.
 */
export async function withBootloader(
  port: Port,
  targets: Target[],
  use: (bootloader: Bootloader, target: Target) => Promise<void> | void,
): Promise<{ target: Target; path: string }> {
  const { nativeUsb, baudRate } = targets[0];
  const path = nativeUsb ? await bootloaderPort(port) : port.path;
  const before = nativeUsb ? await listPorts() : [];
  const target = await SerialLine.with(path, baudRate, async (line) => {
    const [bootloader, target] = await greet(line, path, targets);
    checkSignature(await bootloader.signature(), target);
    await use(bootloader, target);
    await bootloader.leave();
    return target;
  });
  return { target, path: (nativeUsb && (await newPort(before))) || port.path };
}

async function greet(line: SerialLine, path: string, targets: Target[]): Promise<[Bootloader, Target]> {
  for (const { startUpMs, answerMs } of ROUNDS) {
    for (const target of targets) {
      if (!target.nativeUsb) await line.reset(target.baudRate, startUpMs);
      const bootloader = await target.protocol(line, answerMs).catch(() => undefined);
      if (bootloader) return [bootloader, target];
    }
  }
  throw new Error(
    `No bootloader answers on ${escaped(path)}, so nothing was written. Take any wires and shields off pins 0, 1 and ` +
      "RESET, and try again. If it is not an Uno R3, a Nano, a Mega or a Leonardo, upload with the Arduino IDE.",
  );
}

function checkSignature(found: Buffer, { name, chip }: Target): void {
  const signature = found.toString("hex");
  if (signature === chip.signature) return;
  const other = Object.values(CHIPS).find((each) => each.signature === signature)?.name;
  throw new Error(
    `The board has ${other ? `the ${other}` : `a chip with the signature ${signature}`}, and not the ${chip.name} of ` +
      `${name}. Nothing was written. Upload with the Arduino IDE, which knows more boards.`,
  );
}

/** A Leonardo's program starts the bootloader when its port is opened at 1,200 baud and closed again. */
async function bootloaderPort({ path, usbId = "" }: Port): Promise<string> {
  if (BOOTLOADER_ID.test(usbId)) return path;
  const before = await listPorts();
  await SerialLine.with(path, 1200, (line) => line.setDtr(false));
  const found = await newPort(before);
  if (found) return found;
  throw new Error(
    "The Leonardo's bootloader did not appear, so nothing was written. Press the board's reset button, and run this " +
      "again within eight seconds.",
  );
}

/** It may come under the old name, with another USB id. */
async function newPort(before: PortInfo[]): Promise<string | undefined> {
  const isNew = (port: PortInfo) => !before.some((old) => old.path === port.path && idOf(old) === idOf(port));
  for (const until = performance.now() + NEW_PORT_MS; performance.now() < until;) {
    const [path] = likelyPorts((await listPorts()).filter(isNew));
    // Linux lets a user open a new port only a moment later.
    await sleep(250);
    if (path !== undefined) return path;
  }
  return undefined;
}
