import { EventEmitter } from "node:events";
import type { FirmataIo } from "./io";

export const REPORT_VERSION = 0xf9;
export const START_SYSEX = 0xf0;
export const END_SYSEX = 0xf7;
const DIGITAL_MESSAGE = 0x90;
const SET_PIN_MODE = 0xf4;
const QUERY_FIRMWARE = 0x79;
const I2C_REPLY = 0x77;
const SYSTEM_RESET = 0xff;

interface TrafficEvents {
  /** Any call of the transport's `write`, as it is made. */
  write: [data: Uint8Array];
  versionQuery: [];
  port: [port: number, levels: number];
  pinMode: [pin: number];
  sysex: [message: Uint8Array];
  /** The board has sent what it read over I2C. */
  i2cReply: [];
}

/** A call of the transport's `write` that has not reached the transport yet. */
export interface Outgoing {
  data: Uint8Array;
  send: () => void;
  /** Loses it, as a pulled cable loses what is on its way. */
  drop: () => void;
}

/**
 * Watches all that any component sends to a board. Their bytes fill the same receive buffer as ours, and the
 * replies to their queries look like ours. `firmata-io` has no event for writes, so this wraps the transport's.
 */
export class Traffic extends EventEmitter<TrafficEvents> {
  /** How often the board has said that no chip answered an I2C read. PingFirmata says "many" for "few". */
  i2cComplaints = 0;
  readonly #onReset: () => void;
  #route: ((write: Outgoing) => void) | undefined;
  #namesAsked: number;

  constructor(io: FirmataIo, onReset: () => void) {
    super();
    this.setMaxListeners(0);
    this.#onReset = onReset;
    // A query that is out has left a `once` listener.
    this.#namesAsked = io.rawListeners("queryfirmware").filter((listener) => "listener" in listener).length;
    // Firmata gives its name unasked only when it starts.
    io.on("queryfirmware", () => (this.#namesAsked > 0 ? this.#namesAsked-- : onReset()));
    io.on("string", (text: string) => (this.i2cComplaints += Number(/too (few|many) bytes/i.test(text))));

    const { transport } = io;
    const write = transport.write.bind(transport);
    transport.write = (...args) => {
      const [data, callback] = [args[0], args.at(-1)];
      let result: unknown = true;
      // Johnny-Five does not end the process while a write is pending, such as the one that turns a strip off.
      const count = (change: number) => (io.pending = (io.pending ?? 0) + change);
      const send = () => {
        count(-1);
        result = write(...args);
      };
      const drop = () => {
        count(-1);
        if (typeof callback === "function") callback(new Error("The port closed before this was written."));
      };
      count(1);
      if (this.#route) this.#route({ data, send, drop });
      else send();
      this.#tell(data);
      return result;
    };

    let last = 0;
    transport.prependListener("data", (data: Uint8Array) => {
      for (const byte of data) {
        if (last === START_SYSEX && byte === I2C_REPLY) this.emit("i2cReply");
        last = byte;
      }
    });
  }

  /** Hands every write to `route`, which must send them in order. The events do not wait for that. */
  divert(route: ((write: Outgoing) => void) | undefined): void {
    this.#route = route;
  }

  /** `firmata-io` writes one message at a time. */
  #tell(data: Uint8Array): void {
    const [command, first, second] = [data[0], data[1], data[2]];
    this.emit("write", data);
    if (command === REPORT_VERSION) this.emit("versionQuery");
    else if ((command & 0xf0) === DIGITAL_MESSAGE) this.emit("port", command & 0x0f, first | (second << 7));
    else if (command === SET_PIN_MODE) this.emit("pinMode", first);
    else if (command === START_SYSEX) this.emit("sysex", data);
    else if (command === SYSTEM_RESET) this.#onReset();
    if (command === START_SYSEX && first === QUERY_FIRMWARE) this.#namesAsked++;
  }
}
