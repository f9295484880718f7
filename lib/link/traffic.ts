import { EventEmitter } from "node:events";
import type { FirmataIo } from "./io";
import type { Message } from "./steps";
import { trace } from "./trace";

export const REPORT_VERSION = 0xf9;
export const START_SYSEX = 0xf0;
export const END_SYSEX = 0xf7;
export const I2C_REQUEST = 0x76;
export const CAPABILITY_QUERY = 0x6b;
export const WINSTAR_SYSEX = 0x0b;
const DIGITAL_MESSAGE = 0x90;
export const SET_PIN_MODE = 0xf4;
const QUERY_FIRMWARE = 0x79;
const I2C_REPLY = 0x77;
const SYSTEM_RESET = 0xff;

/** These take the board no time to speak of: pin state, extended analog, servo set-up, sampling and WinstarFirmata's own. */
export const HARMLESS = [0x6d, 0x6f, 0x70, 0x7a, WINSTAR_SYSEX];

/** I2C and its set-up, and the queries with long answers: analog mapping, capabilities and the firmware's name. */
export const BLOCK_ONCE = [I2C_REQUEST, 0x78, 0x69, CAPABILITY_QUERY, QUERY_FIRMWARE];

/** node-pixel's command that shows a strip, with interrupts off. Not even node-pixel may write straight after it. */
const SHOW_STRIP = { id: 0x51, first: 0x02 };

/** A command that is not StandardFirmata's. It may make the board deaf for a while, and one that `deafens` is known to. */
export interface ForeignCommand {
  id: number;
  deafens: boolean;
}

/** The one that a write ends with, if there is one. */
export function foreignCommandIn(data: Uint8Array): ForeignCommand | undefined {
  const start = data.at(-1) === END_SYSEX ? data.lastIndexOf(START_SYSEX) : -1;
  const id = data[start + 1];
  if (start < 0 || HARMLESS.includes(id) || BLOCK_ONCE.includes(id)) return undefined;
  return { id, deafens: id === SHOW_STRIP.id && data[start + 2] === SHOW_STRIP.first };
}

export function isQuery(data: Uint8Array): boolean {
  return data.length === 1 && data[0] === REPORT_VERSION;
}

interface TrafficEvents {
  /** Any call of the transport's `write`, as it is made. */
  write: [data: Uint8Array];
  port: [port: number, levels: number];
  pinMode: [pin: number];
  /** The board has sent what it read over I2C. */
  i2cReply: [];
  /** The ends of the link have agreed on a rate, so the writes that waited for that may go. */
  rateAgreed: [];
}

/** A call of the transport's `write` that has not reached the transport yet. */
export interface Outgoing {
  data: Uint8Array;
  /** The message that makes it, if it is a display's. */
  message: Message | undefined;
  send: () => void;
  /** Loses it, as a pulled cable loses what is on its way. */
  drop: () => void;
}

/**
 * Watches all that any component sends to a board. Their bytes fill the same receive buffer as ours, and the
 * replies to their queries look like ours. `firmata-io` has no event for writes, so this wraps the transport's.
 */
export class Traffic extends EventEmitter<TrafficEvents> {
  /** The I2C addresses that the sketch's components have used. */
  readonly i2cAddresses = new Set<number>();
  /** Is handed every write, and must send them in order. The events do not wait for that. */
  route = (write: Outgoing): void => write.send();
  /** Writes past the route, and tells nobody. It is for agreeing on a rate, while all else waits. */
  readonly writeDirect: (data: Buffer) => void;
  readonly #onReset: () => void;
  readonly #io: FirmataIo;
  #message: Message | undefined;
  #isOwn = false;
  #namesAsked: number;

  constructor(io: FirmataIo, onReset: () => void) {
    super();
    this.setMaxListeners(0);
    this.#io = io;
    this.#onReset = onReset;
    // A query that is out has left a `once` listener.
    this.#namesAsked = io.rawListeners("queryfirmware").filter((listener) => "listener" in listener).length;
    // Firmata gives its name unasked only when it starts.
    io.on("queryfirmware", () => (this.#namesAsked > 0 ? this.#namesAsked-- : onReset()));

    const { transport } = io;
    const write = transport.write.bind(transport);
    this.writeDirect = (data) => {
      trace(">", data);
      write(data);
    };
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
      this.route({ data, message: this.#message, send, drop });
      this.#tell(data);
      return result;
    };

    let last = 0;
    transport.prependListener("data", (data: Uint8Array) => {
      trace("<", data);
      for (const byte of data) {
        if (last === START_SYSEX && byte === I2C_REPLY) this.emit("i2cReply");
        last = byte;
      }
    });
  }

  /** Whether the write that is being made is the link's or a client's, and not the sketch's. */
  get isOwn(): boolean {
    return this.#isOwn || this.#message !== undefined;
  }

  /** Writes bytes of the link's own. */
  write(bytes: number[], written?: () => void): void {
    this.#isOwn = true;
    try {
      this.#io.transport.write(Buffer.from(bytes), written);
    } finally {
      this.#isOwn = false;
    }
  }

  /** Has a client of the link write its message. */
  send(message: Message): void {
    this.#message = message;
    try {
      message.send();
    } finally {
      this.#message = undefined;
    }
  }

  /** `firmata-io` writes one message at a time. */
  #tell(data: Uint8Array): void {
    const [command, first, second] = [data[0], data[1], data[2]];
    this.emit("write", data);
    if ((command & 0xf0) === DIGITAL_MESSAGE) this.emit("port", command & 0x0f, first | (second << 7));
    else if (command === SET_PIN_MODE) this.emit("pinMode", first);
    else if (command === SYSTEM_RESET) this.#onReset();
    if (command === START_SYSEX && first === QUERY_FIRMWARE) this.#namesAsked++;
    if (command === START_SYSEX && first === I2C_REQUEST && !this.isOwn) this.i2cAddresses.add(second);
  }
}
