import { perBoard } from "../link/board-state";
import type { FirmataIo } from "../link/io";
import type { Steps } from "../link/steps";
import { END_SYSEX, I2C_REQUEST, START_SYSEX } from "../link/traffic";

const READ_ONCE = 1 << 3;

/** Firmata sends this straight before its reply to a read that no chip answered. PingFirmata says "many" for "few". */
const COMPLAINT = /too (few|many) bytes/i;

/** A firmware that words it like this may give that reply the address of the last read that worked. */
const OLD_COMPLAINT = /^I2C Read Error/;

export const i2cRepliesOf = (io: FirmataIo): I2cReplies => perBoard({ io }, makeReplies);

const makeReplies = ({ io }: { io: FirmataIo }) => new I2cReplies(io);

/** Tells a chip's answer from the stale bytes that Firmata sends when there is none. */
class I2cReplies {
  readonly #io: FirmataIo;
  #complaint: string | undefined;
  #probe: { address: number; answered?: boolean } | undefined;

  constructor(io: FirmataIo) {
    this.#io = io;
    const emit = io.emit.bind(io);
    io.emit = (event, ...args: unknown[]) => {
      if (event === "string" && COMPLAINT.test(String(args[0]))) this.#complaint = String(args[0]);
      if (typeof event !== "string" || !event.startsWith("I2C-reply-")) return emit(event, ...args);
      try {
        return this.#takesReply(Number(event.split("-")[2]), args[0] as number[]) || emit(event, ...args);
      } finally {
        this.#complaint = undefined;
      }
    };
  }

  /** Whether no chip gave the reply that is being emitted. */
  get isStale(): boolean {
    return this.#complaint !== undefined;
  }

  /**
   * Whether a chip answers a read of one byte, if the board says. The read names no register, so nothing is written.
   * PingFirmata writes 0xFF all the same, which is what an expander has from power-on.
   */
  *probe(address: number): Steps<boolean | undefined> {
    const request = Buffer.of(START_SYSEX, I2C_REQUEST, address, READ_ONCE, 1, 0, END_SYSEX);
    const probe: { address: number; answered?: boolean } = (this.#probe = { address });
    yield { bytes: request.length, send: () => this.#io.transport.write(request), awaited: true };
    this.#probe = undefined;
    return probe.answered;
  }

  /** No sensor may take the reply to a probe for a reading. */
  #takesReply(address: number, bytes: number[]): boolean {
    const probe = this.#probe;
    if (!probe || bytes.length > 1) return false;
    if (address !== probe.address && !OLD_COMPLAINT.test(this.#complaint ?? "")) return false;
    probe.answered ||= !this.isStale;
    return true;
  }
}
