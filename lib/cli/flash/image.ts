/** Reads a HEX file, and checks that it suits a board. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import MemoryMap from "nrf-intel-hex";
import { messageOf, quotePath } from "../../checks";
import { textOf } from "../../surface/files/format";
import { CHIPS, type Target } from "./targets";

export interface Image {
  /** For messages. */
  name: string;
  /** Runs of bytes by their address, in order. */
  blocks: [number, Uint8Array][];
}

const LARGEST_FLASH = 262_144;

/** Three times the HEX file of a full Mega. */
const LARGEST_FILE = 2_000_000;

const ERASED = 0xff;

/** A program has no run of erased bytes as long as this, so what follows one is a second program. */
const GAP = Buffer.alloc(256, ERASED);

const HOW_TO_EXPORT =
  "In the Arduino IDE, choose Sketch > Export Compiled Binary, and use the file that ends in .ino.hex.";

/** The build puts these beside this file. */
export function standardFirmata({ image }: Target): Image {
  return { ...readImage(join(__dirname, "images", `${image}.hex`)), name: "StandardFirmata" };
}

export function readImage(path: string): Image {
  const name = quotePath(path);
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile()) throw new Error(`There is no file ${name}. ${HOW_TO_EXPORT}`);
  if (file.size > LARGEST_FILE) throw new Error(`${name} is too large for any board that flash knows.`);
  const text = textOf(readFileSync(path));
  const records = text.split(/\s+/).filter(Boolean).join("\n");
  let blocks: Image["blocks"];
  try {
    blocks = records ? [...MemoryMap.fromHex(records)] : [];
  } catch (cause) {
    throw new Error(`${name} is damaged, or is no HEX file (${messageOf(cause)}). ${HOW_TO_EXPORT}`, {
      cause,
    });
  }
  if (blocks.every(([, bytes]) => bytes.every((byte) => byte === ERASED)))
    throw new Error(`${name} is empty. ${HOW_TO_EXPORT}`);
  return { name, blocks };
}

/** All that is to be written, in whole pages from address 0. Throws if the image does not suit the board. */
export function flashFor({ name, blocks }: Image, target: Target): Buffer {
  const { chip, room } = target;
  const end = Math.max(...blocks.map(([address, bytes]) => address + bytes.length));
  const flash = Buffer.alloc(
    Math.ceil(Math.min(end, LARGEST_FLASH) / chip.pageBytes) * chip.pageBytes,
    ERASED,
  );
  for (const [address, bytes] of blocks) Buffer.from(bytes).copy(flash, Math.min(address, flash.length));

  const builtFor = Object.values(CHIPS).find(({ ramEnd }) =>
    flash.subarray(0, room).includes(stackSetUp(ramEnd)),
  );
  if (builtFor && builtFor !== chip) {
    throw new Error(
      `${name} was built for the ${builtFor.name}, but ${target.name} has the ${chip.name}. In the Arduino IDE, ` +
        "choose your board in Tools > Board, and export the file again.",
    );
  }
  if (end > room && end <= LARGEST_FLASH && flash.subarray(0, room).includes(GAP)) {
    throw new Error(
      `${name} includes a bootloader, which cannot be written over USB. Use the file with no "with_bootloader" in its name.`,
    );
  }
  if (blocks[0][0] !== 0) throw new Error(`${name} has no program at address 0. ${HOW_TO_EXPORT}`);
  if (end > room) {
    const [needs, has] = [end, room].map((bytes) => bytes.toLocaleString("en"));
    throw new Error(`${name} is too large: it has ${needs} bytes, and ${target.name} has room for ${has}.`);
  }
  return flash;
}

/** How avr-gcc starts every program: it clears r1 and SREG, and loads the end of RAM into r28 and r29. */
function stackSetUp(ramEnd: number): Buffer {
  const high = ramEnd >> 8;
  return Buffer.of(0x11, 0x24, 0x1f, 0xbe, 0xcf, 0xef, 0xd0 | (high & 15), 0xe0 | (high >> 4));
}
