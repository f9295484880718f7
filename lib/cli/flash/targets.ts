/** The boards that `flash` can write to. The figures are those of the Arduino IDE's `boards.txt`. */
import { BOARDS } from "../../link/board-kinds";
import { avr109 } from "./avr109";
import type { Protocol } from "./bootloader";
import { stk500v1 } from "./stk500v1";
import { stk500v2 } from "./stk500v2";

export interface Chip {
  name: string;
  signature: string;
  pageBytes: number;
  /** The last address of its RAM, where a program that was built for it puts its stack. */
  ramEnd: number;
}

export const CHIPS = {
  m328p: { name: "ATmega328P", signature: "1e950f", pageBytes: 128, ramEnd: 0x08ff },
  m2560: { name: "ATmega2560", signature: "1e9801", pageBytes: 256, ramEnd: 0x21ff },
  m32u4: { name: "ATmega32U4", signature: "1e9587", pageBytes: 128, ramEnd: 0x0aff },
} satisfies Record<string, Chip>;

/** A board with one of its bootloaders. */
export interface Target {
  /** With its article. */
  name: string;
  chip: Chip;
  /** The bytes of flash below the bootloader. */
  room: number;
  /** Which of the built-in images of StandardFirmata it takes. A Nano takes the Uno's, since its own is the older 2.3. */
  image: string;
  protocol: Protocol;
  baudRate: number;
  /** Its chip speaks USB itself, so its bootloader comes on a port of its own. */
  nativeUsb?: boolean;
}

const UNO: Target = {
  name: "an Uno",
  chip: CHIPS.m328p,
  room: 32_256,
  image: "uno",
  protocol: stk500v1,
  baudRate: 115_200,
};
const NANO: Target = { ...UNO, name: "a Nano", room: 30_720 };
const OLD_NANO: Target = { ...NANO, name: "a Nano with the old bootloader", baudRate: 57_600 };
const MEGA: Target = {
  name: "a Mega",
  chip: CHIPS.m2560,
  room: 253_952,
  image: "mega",
  protocol: stk500v2,
  baudRate: 115_200,
};
const LEONARDO: Target = {
  name: "a Leonardo",
  chip: CHIPS.m32u4,
  room: 28_672,
  image: "leonardo",
  protocol: avr109,
  baudRate: 57_600,
  nativeUsb: true,
};

/** Nothing on the wire tells these two apart, so it gets the smaller room of the two. */
const UNO_OR_NANO: Target = { ...NANO, name: "an Uno or a Nano" };

/** By the name that `--board` takes. */
export const TARGETS = { uno: [UNO], nano: [NANO, OLD_NANO], mega: [MEGA], leonardo: [LEONARDO] };

export type BoardName = keyof typeof TARGETS;

/** The USB id of a Leonardo's or a Micro's bootloader. */
export const BOOTLOADER_ID = /^(2341|2a03):003[67]$/;

/** What a board with this USB id may be, the likeliest first. None, if it is an Arduino of another kind. */
export function targetsFor(usbId = ""): Target[] {
  if (BOOTLOADER_ID.test(usbId)) return TARGETS.leonardo;
  const named = (["uno", "mega", "leonardo"] as const).find((name) => BOARDS[name].usbIds.includes(usbId));
  if (named) return TARGETS[named];
  return /^(2341|2a03):/.test(usbId) ? [] : [UNO_OR_NANO, OLD_NANO, MEGA];
}
