/** The real bootloaders, from Debian's arduino-core-avr, and the chips that they run on. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as avr from "avr8js";

const FOLDER = "/usr/share/arduino/hardware/arduino/avr/bootloaders";

export interface BootBoard {
  flashBytes: number;
  /** From address 0x100 on. */
  ramBytes: number;
  pageBytes: number;
  /** Where the fuses make the chip start. */
  bootAddress: number;
  /** The bootloader, as Intel HEX. */
  hex(mcu?: string): string;
  /** The port and the bit of each of the pins 7 to 12. */
  pins: [avr.AVRPortConfig, number][];
  usart: typeof avr.usart0Config;
  timer: avr.AVRTimerConfig;
}

const { portBConfig: B, portDConfig: D, portHConfig: H } = avr;

/** Debian's binary of it overflows the flash. Without the blinking, its source fits. */
function optiboot(mcu = "atmega328p"): string {
  const folder = mkdtempSync(join(tmpdir(), "optiboot-"));
  const [elf, hex] = [join(folder, "boot.elf"), join(folder, "boot.hex")];
  const start = mcu === "atmega168" ? 0x3e00 : 0x7e00;
  execFileSync("avr-gcc", [
    ...["-Os", "-w", "-fno-inline-small-functions", "-fno-split-wide-types", "-nostartfiles", "-nostdlib"],
    ...[`-mmcu=${mcu}`, "-DF_CPU=16000000L", "-DBAUD_RATE=115200", "-DLED_START_FLASHES=0"],
    ...[
      `-Wl,--section-start=.text=${start.toString(16)},--relax,--gc-sections`,
      "-o",
      elf,
      join(FOLDER, "optiboot/optiboot.c"),
    ],
  ]);
  execFileSync("avr-objcopy", ["-j", ".text", "-O", "ihex", elf, hex]);
  const text = readFileSync(hex, "ascii");
  rmSync(folder, { recursive: true });
  return text;
}

const UNO: BootBoard = {
  flashBytes: 32_768,
  ramBytes: 2048,
  pageBytes: 128,
  bootAddress: 0x7e00,
  hex: optiboot,
  pins: [
    [D, 7],
    [B, 0],
    [B, 1],
    [B, 2],
    [B, 3],
    [B, 4],
  ],
  usart: avr.usart0Config,
  timer: avr.timer0Config,
};

export const BOOT_BOARDS = {
  uno: UNO,
  "old nano": {
    ...UNO,
    bootAddress: 0x7800,
    hex: () => readFileSync(join(FOLDER, "atmega/ATmegaBOOT_168_atmega328.hex"), "ascii"),
  },
  mega: {
    flashBytes: 262_144,
    ramBytes: 8448,
    pageBytes: 256,
    bootAddress: 0x3e000,
    hex: () => readFileSync(join(FOLDER, "stk500v2/stk500boot_v2_mega2560.hex"), "ascii"),
    pins: [
      [H, 4],
      [H, 5],
      [H, 6],
      [B, 4],
      [B, 5],
      [B, 6],
    ],
    usart: {
      ...avr.usart0Config,
      rxCompleteInterrupt: 0x32,
      dataRegisterEmptyInterrupt: 0x34,
      txCompleteInterrupt: 0x36,
    },
    timer: { ...avr.timer0Config, compAInterrupt: 0x2a, compBInterrupt: 0x2c, ovfInterrupt: 0x2e },
  },
  /** A Nano with the smaller chip, which `flash` must refuse. */
  atmega168: {
    ...UNO,
    flashBytes: 16_384,
    ramBytes: 1024,
    bootAddress: 0x3e00,
    hex: () => optiboot("atmega168"),
  },
} satisfies Record<string, BootBoard>;
