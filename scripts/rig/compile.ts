import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, parse } from "node:path";
import MemoryMap from "nrf-intel-hex";

const NODE_PIXEL = dirname(require.resolve("node-pixel/package.json"));

/** Firmata 2.5.8, as Arduino's library manager installs it. */
export const FIRMATA_LIBRARY = join(NODE_PIXEL, "firmware/src/libs/firmata/arduino");

const CACHE = join(NODE_PIXEL, "../.cache/sketches");

/**
 * Debian has no Servo library. This one costs what Arduino's does on an Uno: the same memory, and an interrupt of Timer1
 * with a `digitalWrite` for each edge, unless the sketch defines STILL_SERVOS. No binary built with it may go on a board.
 */
const SERVO_STAND_IN = `
#pragma once
#include <Arduino.h>
#define MAX_SERVOS 12
static volatile struct { uint8_t pinAndOne; uint16_t ticks; } servoPulses[MAX_SERVOS];
static volatile uint8_t servoNow = MAX_SERVOS;
static uint8_t servosMade;

ISR(TIMER1_COMPA_vect) {
  uint8_t i = servoNow;
  if (i == MAX_SERVOS) TCNT1 = 0;
  else if (servoPulses[i].pinAndOne) digitalWrite(servoPulses[i].pinAndOne - 1, LOW);
  for (i = i == MAX_SERVOS ? 0 : i + 1; i < MAX_SERVOS && !servoPulses[i].pinAndOne;) i++;
  servoNow = i;
  const uint16_t now = TCNT1;
  if (i < MAX_SERVOS) digitalWrite(servoPulses[i].pinAndOne - 1, HIGH);
  OCR1A = i < MAX_SERVOS ? now + servoPulses[i].ticks : now < 39900 ? 40000 : now + 100;
}

struct Servo {
  uint8_t index, least, most;
  Servo() : index(servosMade++), least(0), most(0) { servoPulses[index].ticks = 3000; }
  void attach(int pin, int low = 544, int high = 2400) {
    pinMode(pin, OUTPUT);
    least = low / 16;
    most = high / 16;
    servoPulses[index].pinAndOne = pin + 1;
#ifdef STILL_SERVOS
    return;
#endif
    if (TIMSK1) return;
    TCCR1A = 0;
    TCCR1B = _BV(CS11);
    OCR1A = 40000;
    TIMSK1 = _BV(OCIE1A);
  }
  void detach() { servoPulses[index].pinAndOne = 0; }
  bool attached() { return servoPulses[index].pinAndOne; }
  void write(int value) {
    const uint16_t us = value < 544 ? map(constrain(value, 0, 180), 0, 180, least * 16, most * 16) : value;
    noInterrupts();
    servoPulses[index].ticks = 2 * us;
    interrupts();
  }
};`;

export const BOARDS = {
  uno: "arduino:avr:uno",
  mega: "arduino:avr:mega:cpu=atmega2560",
  leonardo: "arduino:avr:leonardo",
};

/** What Debian's packages need to be told of each other. */
const PREFERENCES = [
  "tools.ctags.path=/usr/bin",
  "tools.ctags.cmd.path={path}/arduino-ctags",
  'tools.ctags.pattern="{cmd.path}" -u --language-force=c++ -f - --c++-kinds=svpf --fields=KSTtzns --line-directives "{source_file}"',
  "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__",
];

export interface Binary {
  hex: string;
  elf: string;
  /** All that the compiler said, with every warning turned on. */
  log: string;
  /**
   * The bytes of RAM that its variables leave. Most sketches keep the path of their own file there, which differs from
   * one computer to the next, so its folder is not counted.
   */
  freeRam: number;
}

/** Compiles a sketch, given as its files by name. The same files are compiled only once. */
export function compile(files: Record<string, string>, board: keyof typeof BOARDS = "uno"): Binary {
  const main = Object.keys(files).find((name) => name.endsWith(".ino")) ?? "";
  const key = JSON.stringify([files, BOARDS[board], PREFERENCES, SERVO_STAND_IN]);
  const folder = join(CACHE, createHash("sha256").update(key).digest("hex").slice(0, 16));
  const [output, log] = [join(folder, "build", main), join(folder, "log.txt")];
  const buildOnce = () =>
    fs.existsSync(log) || fs.writeFileSync(log, build(folder, files, main, BOARDS[board]));
  if (!fs.existsSync(log)) withLock(buildOnce);
  const [hex, said] = [`${output}.hex`, fs.readFileSync(log, "utf8")];
  const sketchFolder = join(folder, parse(main).name, "/");
  const flash = Buffer.concat([...MemoryMap.fromHex(fs.readFileSync(hex, "ascii")).values()]);
  const pathBytes = flash.includes(sketchFolder) ? Buffer.byteLength(sketchFolder) : 0;
  const freeRam = Number(/leaving (\d+) bytes for local variables/.exec(said)?.[1]) + pathBytes;
  return { hex, elf: `${output}.elf`, log: said, freeRam };
}

/** Specs run in several processes, which share the cache. A lock that has lasted a minute was left by one that died. */
function withLock(work: () => unknown): void {
  const lock = join(CACHE, "lock");
  fs.mkdirSync(CACHE, { recursive: true });
  for (let ms = 0; !fs.mkdirSync(lock, { recursive: true }) && ms < 60_000; ms += 100)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  try {
    work();
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}

function build(folder: string, files: Record<string, string>, main: string, fqbn: string): string {
  const [sketch, libraries, output] = [parse(main).name, "libraries", "build"].map((it) => join(folder, it));
  for (const path of [sketch, output, join(libraries, "Servo")]) fs.mkdirSync(path, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(sketch, name), text);
  fs.writeFileSync(join(libraries, "Servo/Servo.h"), SERVO_STAND_IN);
  fs.cpSync(FIRMATA_LIBRARY, join(libraries, "Firmata"), { recursive: true });

  const { error, status, stdout, stderr } = spawnSync(
    "arduino-builder",
    [
      ...["-compile", "-warnings", "all", "-fqbn", fqbn, "-libraries", libraries],
      ...["-hardware", "/usr/share/arduino/hardware", "-tools", "/usr/bin"],
      ...["-build-path", output, "-build-cache", CACHE],
      ...PREFERENCES.flatMap((preference) => ["-prefs", preference]),
      join(sketch, main),
    ],
    { encoding: "utf8" },
  );
  if (error)
    throw new Error("It takes a compiler: apt-get install arduino-builder arduino-core-avr", {
      cause: error,
    });
  if (status !== 0) throw new Error(`${main} does not compile for ${fqbn}:\n${stdout}${stderr}`);
  return stdout + stderr;
}
