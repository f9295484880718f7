import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { SerialPort } from "serialport";
import { usePort } from "../../board/serial";

/** Far longer than any bootloader takes over a page. */
const REPLY_MS = 3000;

/** A serial port, read a known number of bytes at a time. */
export class SerialLine {
  readonly #port: SerialPort;
  #unread = Buffer.alloc(0);
  readonly #closed = new AbortController();

  /** Opens the port for `use`, and closes it afterwards. */
  static with<Result>(
    path: string,
    baudRate: number,
    use: (line: SerialLine) => Promise<Result>,
  ): Promise<Result> {
    return usePort(path, baudRate, async (transport) => {
      const port = transport as SerialPort;
      const result = await use(new SerialLine(port));
      await new Promise((closed) => port.close(closed));
      return result;
    });
  }

  private constructor(port: SerialPort) {
    this.#port = port;
    port.on("data", (bytes: Buffer) => (this.#unread = Buffer.concat([this.#unread, bytes])));
    for (const event of ["close", "error"]) port.on(event, () => this.#closed.abort());
  }

  write(bytes: readonly number[]): void {
    this.#port.write(Buffer.from(bytes));
  }

  async read(length: number, ms = REPLY_MS): Promise<Buffer> {
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), ms);
    const signal = AbortSignal.any([late.signal, this.#closed.signal]);
    try {
      while (this.#unread.length < length) await once(this.#port, "data", { signal });
    } catch (cause) {
      throw new Error(late.signal.aborted ? "the board stopped answering" : "the port went away", { cause });
    } finally {
      clearTimeout(timer);
    }
    const bytes = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return bytes;
  }

  /** Some ports have no such lines. The board's reset button then does their work, so that is no error. */
  setDtr(on: boolean): Promise<unknown> {
    return new Promise((done) => this.#port.set({ dtr: on, rts: on }, done));
  }

  /** Restarts a board whose reset pin follows DTR, and forgets what its old program said. */
  async reset(baudRate: number, startUpMs: number): Promise<void> {
    await this.setDtr(false);
    await new Promise((done) => this.#port.update({ baudRate }, done));
    await sleep(50);
    await this.setDtr(true);
    await sleep(startUpMs);
    this.#unread = Buffer.alloc(0);
  }
}
