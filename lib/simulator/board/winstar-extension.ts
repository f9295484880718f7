import { type Hands, TRANSFER, WinstarBus } from "./winstar-bus";

export const WINSTAR_SYSEX = 0x0b;

const VERSION = 1;
const LONGEST_PACKET = 59;
const [RECEIPT, REFUSAL, IDENTITY] = [0, 1, 2];

/** What a 16 MHz AVR takes to check and unpack a byte, in milliseconds. */
const BYTE_MS = 0.015;

/** For each command from 0x80 on, without its low bits if it has any, how many bytes follow it. */
const ARGUMENTS: Record<number, number | undefined> = {
  0x80: 2,
  0x88: 1,
  0x90: 0,
  0x98: 0,
  0xa0: 18,
  0xa1: 2,
  0xa2: 2,
  0xa3: 1,
  0xa4: 2,
};

/** What WinstarFirmata adds to StandardFirmata, from the protocol's page of the manual. */
export class WinstarExtension {
  readonly #hands: Hands;
  readonly #spedUp: readonly number[];
  #buses: (WinstarBus | undefined)[] = [];
  #selected = 0;
  #expected = 0;

  /** `spedUp` are the PWM pins of the timer that makes CL. */
  constructor(hands: Hands, spedUp: readonly number[]) {
    this.#hands = hands;
    this.#spedUp = spedUp;
  }

  restart(): void {
    this.#buses = [];
    this.#selected = this.#expected = 0;
  }

  /** Takes all that stands between the sysex id and the end byte. */
  receive(body: readonly number[]): void {
    if (body.length === 1) return this.#reply(IDENTITY, VERSION, ...this.#spedUp, 0x7f);
    this.#hands.work(body.length * BYTE_MS);
    const number = (body.length % 2 ? 0x20 : 0x40) + this.#expected;
    if (!isSound(body) || body[0] !== number) return this.#reply(RECEIPT);
    this.#expected = (this.#expected + 1) % 32;
    const commands = unpack(body.slice(1, -2));
    while (commands.length > 0) if (!this.#obey(commands)) return this.#reply(REFUSAL);
    this.#reply(RECEIPT);
  }

  /** Takes one command from the front. Returns false if it is unknown, cut short or impossible. */
  #obey(commands: number[]): boolean {
    const [first] = commands.splice(0, 1);
    const [command, low] = [first < 0xa0 ? first & 0xf8 : first, first & 7];
    const count = first < 0x80 ? first & 0xf || commands.length : (ARGUMENTS[command] ?? Infinity);
    if (count > commands.length) return false;
    const args = commands.splice(0, count);
    const bus = this.#buses[this.#selected];
    if (first < 0x80) bus?.write(first >> 4, args, false);
    else if (command === 0x80) bus?.write(low, Array<number>(args[0]).fill(args[1]), false);
    else if (command === 0x88) bus?.write(low, args, true);
    else if (command === 0x90) this.#selected = low;
    else if (command === 0x98 && bus) bus.enables = low & 3;
    else if (command === 0xa0) return this.#define(args, bus);
    else if (command === 0xa1 && bus) bus.waitMs = (args[0] + 256 * args[1]) / 1000;
    else if (command === 0xa2) return this.#hands.hold(args[0], args[1] ? 1 : 0);
    else if (command === 0xa3) return this.#hands.hold(args[0], 0.5);
    else if (command === 0xa4) return this.#transfer(args, commands.splice(0, args[1]));
    return first >= 0x90 || bus !== undefined;
  }

  #define(wiring: readonly number[], before: WinstarBus | undefined): boolean {
    if (before) this.#hands.wait(Math.max(0, before.readyAt - this.#hands.time));
    const bus = new WinstarBus(this.#hands, wiring);
    return (this.#buses[this.#selected] = bus.connect() ? bus : undefined) !== undefined;
  }

  #transfer([address, count]: readonly number[], bytes: readonly number[]): boolean {
    if (address === 0 || address > 0x7f || bytes.length < count || count > TRANSFER) return false;
    this.#hands.enableI2c();
    this.#hands.writeI2c(address, bytes);
    return true;
  }

  #reply(kind: number, ...more: number[]): void {
    const body = [kind, this.#expected, ...more];
    const check = 127 - (body.reduce((sum, byte) => sum + byte) % 128);
    this.#hands.send([0xf0, WINSTAR_SYSEX, ...body, check, 0xf7]);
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
