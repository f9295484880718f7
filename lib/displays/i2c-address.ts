import { hex } from "../checks";
import { addressesInUse, componentAddresses } from "../board/claims";
import { I2cPort } from "../bus/i2c-port";
import { channelOf } from "../bus/winstar/channel";
import type { DisplayConfig } from "../catalog/display-config";
import { DISPLAY_ADDRESSES, type I2cInterface } from "../catalog/i2c-interfaces";
import type { Absence } from "../driver/refresh-scheduler";
import { hostOf, type Io, isFirmata } from "../link/io";
import type { Steps } from "../link/steps";

/** A bit that changes on its way can make a chip seem absent once. */
const TRIES = 2;

const list = (addresses: number[], type: Intl.ListFormatType) =>
  new Intl.ListFormat("en-GB", { type }).format(addresses.map((address) => hex(address)));

/** Looks for a display on the I2C bus, by reads alone. */
export class AddressSearch {
  /** It has the address that was found. So has the display's configuration. */
  readonly port: I2cPort;
  /** What the last search has to say, if it found nothing. */
  absence: Absence | undefined;
  readonly #io: Io;
  readonly #config: DisplayConfig;
  readonly #i2c: I2cInterface;
  readonly #bus: number | string | undefined;

  constructor(io: Io, config: DisplayConfig, i2c: I2cInterface, bus?: number | string) {
    this.#io = io;
    this.#config = config;
    this.#i2c = i2c;
    this.#bus = bus;
    this.port = new I2cPort(io, { address: i2c.address, bus });
  }

  /** Takes the first address that answers, of the given one or else the usual ones that no other component uses. */
  *run(): Steps {
    const { address, addresses, isSought, answersReads } = this.#i2c;
    if (!answersReads) return yield this.port.configure();
    const inUse = addressesInUse(this.#io);
    if (!componentAddresses(this.#io).includes(address)) inUse.delete(address);
    const wanted = [...new Set([address, ...(isSought ? (addresses.usual ?? []) : [])])];
    const free = wanted.filter((each) => wanted.length === 1 || !inUse.has(each));
    for (let tries = 0; tries < TRIES; tries++)
      for (const each of free) if ((yield* this.#answers(each)) !== false) return this.#take(each);
    if (this.absence) return;

    const others: number[] = [];
    for (const each of DISPLAY_ADDRESSES.filter((it) => it >= addresses.from && it <= addresses.to))
      if (!free.includes(each) && !inUse.has(each) && (yield* this.#answers(each))) others.push(each);
    const taken = wanted.filter((each) => !free.includes(each));
    // A chip that may only listen gets its picture all the same, but never at another's address.
    const isSure = answersReads === "yes" || taken.includes(address);
    const sentences = [
      free.length > 0 && `No display answers at the I2C address ${list(free, "disjunction")}.`,
      others.length > 0
        ? `A chip answers at ${list(others, "conjunction")}. If that is the display, give it the option address: ${hex(others[0])}.`
        : this.#whatToCheck(),
      taken.length > 0 && `Another component uses ${list(taken, "conjunction")}, so that was not tried.`,
      !isSure && "If the display works all the same, its chip only listens, and nothing is wrong.",
    ];
    this.absence = { message: sentences.filter(Boolean).join(" "), isSure, others };
  }

  #answers(address: number): Steps<boolean | undefined> {
    return new I2cPort(this.#io, { address, bus: this.#bus }).answers();
  }

  #take(address: number): void {
    const host = hostOf(this.#io);
    const hasMoved = address !== this.port.address;
    this.absence = undefined;
    this.port.address = this.#i2c.address = address;
    // What WinstarFirmata writes at its timeout has the address in it.
    if (hasMoved && isFirmata(host)) channelOf(host).failsafeChanged();
  }

  #whatToCheck(): string {
    const { kind, wires } = this.#config;
    if (this.#i2c.form === "shield") return "Check that all the shield's pins are in their sockets.";
    const reset = " If it has a pin RES, wire that to pin 4, and give it the option pins: { rst: 4 }.";
    const mayNeedReset = kind === "graphic" && wires.RST === undefined;
    return `Check its power, and that SDA and SCL are not swapped.${mayNeedReset ? reset : ""}`;
  }
}
