import type { Processor } from "./processor";
import type { Peripherals } from "./winstar-bus";
import { WinstarPlayer } from "./winstar-player";

export const WINSTAR_SYSEX = 0x0b;

/** What it moves out of the serial port's buffer while a packet plays. */
export const INBOX_BYTES = 96;

const VERSION = 2;
const LONGEST_PACKET = 59;
const [RECEIPT, REFUSAL, IDENTITY, TIMED_OUT, RATE] = [0, 1, 2, 3, 4];
const [TRY_RATE, ECHO, KEEP_RATE, DISARM] = [0x10, 0x11, 0x12, 0x13];
const [NAME_QUERY, CAPABILITY_QUERY] = [0x79, 0x6b];

/** By their numbers. The first is the sketch's own. */
const RATES = [undefined, 115_200, 250_000];

const [TIMEOUT_MS, TRIAL_MS] = [2000, 150];

/** What a 16 MHz AVR takes to receive, check and unpack a byte, in milliseconds. */
const BYTE_MS = 0.013;

/** What WinstarFirmata adds to StandardFirmata, from the protocol's page of the manual. */
export class WinstarExtension {
  readonly player: WinstarPlayer;
  readonly #cpu: Processor;
  readonly #identity: number[];
  readonly #highestRate: number;
  #expected = 0;
  #rate = 0;
  #state: "running" | "on trial" | "timed out" = "running";
  #heardAt = -Infinity;

  constructor(board: Peripherals) {
    const { clTimerPins, link, pins } = board.cpu.model;
    // Only the AVRs have a timer for CL, and of those only the Mega has memory to spare.
    const failsafeBytes = clTimerPins.length > 0 && pins < 70 ? 80 : 255;
    const sizes = [63 + INBOX_BYTES, failsafeBytes].flatMap((size) => [size % 128, size >> 7]);
    this.#cpu = board.cpu;
    this.#highestRate = link === "uart" && clTimerPins.length > 0 ? RATES.length - 1 : 0;
    this.#identity = [VERSION, ...clTimerPins, 0x7f, ...sizes, this.#highestRate];
    this.player = new WinstarPlayer(board, failsafeBytes);
  }

  /** Whether Firmata neither gets nor sends a byte. */
  get silencesFirmata(): boolean {
    return this.#state !== "running";
  }

  /** Whether it throws away what came while the board started. */
  get canRaiseRate(): boolean {
    return this.#highestRate > 0;
  }

  /** When it gives up on a computer that it does not hear. */
  get deadline(): number {
    if (this.#state === "on trial") return this.#heardAt + TRIAL_MS;
    return this.#rate > 0 || this.player.failsafe.length > 0 ? this.#heardAt + TIMEOUT_MS : Infinity;
  }

  restart(): void {
    this.player.failsafe = [];
    this.#expected = 0;
    this.#state = "running";
    this.#setRate(0);
  }

  /** A byte has come. At a raised rate it counts only if it has a lone high bit, which a slower port cannot make. */
  hear(byte: number): void {
    const counts = this.#rate === 0 || /010/.test(`1${byte.toString(2).padStart(8, "0")}0`);
    if (counts && this.#state !== "on trial") this.#heardAt = this.#cpu.time;
  }

  /** The deadline has come. */
  giveUp(): void {
    if (this.#state === "on trial") {
      this.#state = "running";
      this.#heardAt = this.#cpu.time;
      this.#setRate(0);
      return this.#reply(RATE, KEEP_RATE, 0, 0);
    }
    this.player.playFailsafe();
    this.#state = "timed out";
    this.#reply(TIMED_OUT, TIMEOUT_MS / 1000);
    this.#setRate(0);
  }

  /** Looks at a whole message, a sysex without its last byte. Returns whether Firmata gets it. */
  filter([command, ...data]: readonly number[]): boolean {
    const sysex = command === 0xf0 ? data[0] : undefined;
    if (sysex === WINSTAR_SYSEX) this.#receive(data.slice(1));
    if (sysex === WINSTAR_SYSEX || this.#state === "on trial") return false;
    if (sysex === CAPABILITY_QUERY) this.player.failsafe = [];
    if (this.#state === "running") return true;
    if (command === 0xf9 || command === 0xf0) this.#reply(TIMED_OUT, TIMEOUT_MS / 1000);
    if (data.length === 1 && (sysex === NAME_QUERY || sysex === CAPABILITY_QUERY)) this.#state = "running";
    return command === 0xf9 || this.#state === "running";
  }

  /** Takes all that stands between the sysex id and the end byte. */
  #receive(body: readonly number[]): void {
    this.#cpu.work(body.length * BYTE_MS);
    const sound = isSound(body);
    if (sound) this.#heardAt = this.#cpu.time;
    if (sound && body[0] < 0x20) return this.#obeyRequest(body[0], body.slice(1, -2));
    if (this.#state === "on trial") return;
    if (this.#state === "timed out") return this.#reply(TIMED_OUT, TIMEOUT_MS / 1000);
    if (body.length === 1) return this.#reply(IDENTITY, ...this.#identity);
    const number = (body.length % 2 ? 0x20 : 0x40) + this.#expected;
    if (!sound || body[0] !== number) return this.#reply(RECEIPT);
    this.#expected = (this.#expected + 1) % 32;
    this.#reply(this.player.play(unpack(body.slice(1, -2))) ? RECEIPT : REFUSAL);
  }

  #obeyRequest(request: number, bytes: number[]): void {
    const possible = bytes.length === 1 && bytes[0] <= this.#highestRate && this.#state !== "timed out";
    const tries = request === TRY_RATE && possible;
    if (tries || request === ECHO || request === KEEP_RATE) this.#reply(RATE, request, this.#rate, ...bytes);
    else this.#reply(RECEIPT);
    if (tries) this.#setRate(bytes[0]);
    if (tries) this.#state = "on trial";
    if (this.#state === "on trial") {
      if (request === KEEP_RATE && bytes.join() === String(this.#rate)) this.#state = "running";
    } else if (request === DISARM) {
      this.player.failsafe = [];
      this.#state = "running";
    }
  }

  #setRate(number: number): void {
    this.#rate = number;
    this.#cpu.setBaudRate(RATES[number]);
  }

  #reply(kind: number, ...more: number[]): void {
    const body = [kind, this.#expected, ...more];
    const check = 127 - (body.reduce((sum, byte) => sum + byte) % 128);
    this.#cpu.send([0xf0, WINSTAR_SYSEX, ...body, check, 0xf7]);
  }
}

function isSound(body: readonly number[]): boolean {
  if (body.length < 3 || body.length > LONGEST_PACKET) return false;
  let remainder = 2 ** 14 - 1;
  for (const byte of body.slice(0, -2)) {
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >> 1) ^ ((remainder ^ (byte >> bit)) & 1 ? 0b10100000000100 : 0);
  }
  return body.at(-2) === remainder % 128 && body.at(-1) === remainder >> 7;
}

function unpack(groups: readonly number[]): number[] {
  return groups.flatMap((byte, i) =>
    i % 8 === 0 ? [] : byte + 128 * ((groups[i - (i % 8)] >> ((i % 8) - 1)) & 1),
  );
}
