/** An emulated Uno with a real firmware and a robot's parts, on a pseudo-terminal and in real time. */
import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { Atmega, flashOf } from "../../scripts/rig/atmega";
import { binaryOf } from "../../scripts/rig/binaries";
import { configOf } from "../support/configs";
import { emptyFolder, start, until } from "./processes";

export const PINS = { button: 2, servo: 3, relay: 4, motor: 5 };

const BYTE_MS = 10_000 / 57_600;

/** Most of the firmware's start is spent blinking. */
const HEAD_START_MS = 1800;

const robots = new Set();

afterEach(() => {
  for (const robot of robots) robot.stop();
  robots.clear();
});

export class Robot {
  /** The TMP36 on A0, at 40 °C. */
  volts = [0.9, 0, 0, 0, 0, 0, 0, 0];
  /** What the TMP102 measures. */
  outside = 20;
  isPressed = false;
  /** The length of the servo's last pulse, in microseconds. */
  pulse = 0;
  breadboard = new Breadboard(20);
  glass = this.breadboard.wire(
    configOf("WH2004A", { wires: { RS: 7, E: 8, DB4: 9, DB5: 10, DB6: 11, DB7: 12 } }),
  );
  /** The process whose opening of the port restarts the board. A pseudo-terminal has no DTR to tell of that. */
  host;
  /** Its file descriptor for the port, while it has that open. */
  fd;
  #flash;
  #chip;
  #socat;
  #wasOpen = false;
  /** The chip's own clock, which falls behind on a busy machine. */
  #time = 0;
  #wire = { toBoard: [] };
  #replies = [];
  #timer;

  constructor(firmware, port = join(emptyFolder(), "tty")) {
    this.port = port;
    this.#flash = flashOf(binaryOf(firmware));
    let [index, roseAt] = [0, undefined];
    const read = () => (index++ === 0 ? this.outside : 0);
    this.breadboard.i2cChips.set(0x48, {
      start: () => (index = 0),
      write: () => undefined,
      read,
      powerOn: () => undefined,
    });
    this.breadboard.pins.loads.add({
      forces: (pin) => (pin === PINS.button && this.isPressed ? 0 : undefined),
      sense: (time) => {
        const isHigh = this.drive("servo") === 1;
        if (!isHigh && roseAt !== undefined) this.pulse = Math.round((time - roseAt) * 10) * 100;
        roseAt = isHigh ? (roseAt ?? time) : undefined;
      },
    });
    let last = performance.now();
    this.#timer = setInterval(() => {
      const now = performance.now();
      this.#run(Math.min(10, now - last));
      last = now;
    }, 1);
    robots.add(this);
  }

  drive(part) {
    return this.breadboard.pins.driveOf(PINS[part]);
  }

  lines() {
    return this.glass.lines().map((line) => line.trim());
  }

  press(isPressed) {
    this.isPressed = isPressed;
    this.#chip.ports.sync();
  }

  async plugIn() {
    const { child } = start("socat", [`pty,raw,echo=0,link=${this.port}`, "stdio"]);
    child.stdin.on("error", () => undefined);
    child.stdout.removeAllListeners("data").setEncoding("latin1");
    child.stdout.on("data", (text) => {
      const { toBoard } = this.#wire;
      for (const byte of Buffer.from(text, "latin1"))
        toBoard.push({ byte, at: Math.max(this.#time, toBoard.at(-1)?.at ?? 0) + BYTE_MS });
    });
    await until(() => existsSync(this.port));
    this.#socat = Object.assign(child, { device: realpathSync(this.port) });
    return this;
  }

  /** The board keeps its power. */
  async unplug() {
    this.#socat.kill();
    this.#socat = undefined;
    this.breadboard.accident();
    await until(() => !existsSync(this.port));
  }

  reset(headStartMs = 0) {
    const transmit = (byte) => this.#replies.push(byte);
    const { breadboard, volts } = this;
    const options = { flash: this.#flash, breadboard, volts, transmit, resetAt: this.#time - headStartMs };
    this.pulse = 0;
    breadboard.accident(() => (this.#chip = new Atmega(options)));
  }

  /** Resolves once the board has taken every byte, and has run on for a while. */
  async settled() {
    for (
      let until = this.#time + 150;
      this.#time < until;
      await new Promise((resolve) => setTimeout(resolve, 10))
    )
      if (this.#wire.toBoard.length > 0) until = this.#time + 150;
  }

  stop() {
    clearInterval(this.#timer);
  }

  #run(ms) {
    const isOpen = this.#isOpen();
    if (isOpen && !this.#wasOpen) this.reset(HEAD_START_MS);
    this.#wasOpen = isOpen;
    this.#chip?.runUntil((this.#time += ms), this.#wire);
    const replies = Buffer.from(this.#replies.splice(0));
    if (isOpen && replies.length > 0) this.#socat.stdin.write(replies);
  }

  #isOpen() {
    const folder = `/proc/${this.host?.pid}/fd`;
    const isPort = (name) => {
      try {
        return readlinkSync(join(folder, name)) === this.#socat?.device;
      } catch {
        return false;
      }
    };
    try {
      if (!isPort(this.fd ?? "")) this.fd = readdirSync(folder).find(isPort);
      return this.fd !== undefined;
    } catch {
      return false;
    }
  }
}
