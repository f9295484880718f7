/**
 * `serialport` has one write in flight, and queues the rest until the event loop turns. After `process.exit()` it never
 * does, so a motor's stop that is queued behind a display's write would be lost.
 */
import { writeSync } from "node:fs";
import type { Transport } from "../link/io";
import { block } from "../link/timer";
import { intercept } from "./intercept";

type Done = (error?: Error | null) => void;
export type WriteArguments = [data: Buffer, encoding: string, done: Done];

/** Version 10 and later keep the file descriptor in `port`, and Johnny-Five's version 8 in `binding`. */
interface SerialStream extends Transport {
  _write(...args: WriteArguments): void;
  writableBuffer?: { chunk: Buffer }[];
  port?: { fd?: unknown };
  binding?: { fd?: unknown };
  /** The simulator's cable has this in place of a queue. */
  deliverAll?(): void;
}

/** How long the end of the process waits for a port whose buffer is full. */
const LONGEST_DRAIN_MS = 1000;

/** Time for another thread to hand a write to the system. */
const THREAD_MS = 30;

/** Makes a serial port take each write at once. Returns what sends all that is still queued, without the event loop. */
export function writeAtOnce(transport: Transport): () => void {
  const port = transport as SerialStream;
  if (port.baudRate === undefined || typeof port._write !== "function") return () => port.deliverAll?.();
  const writeInThread = port._write.bind(port);
  const handedOver = new WeakSet<object>();
  let retry: (() => void) | undefined;

  const attempt = (...[data, encoding, done]: WriteArguments): void => {
    retry = undefined;
    // The port would keep it until it opens again, when it is stale.
    if (!port.isOpen) return done();
    const written = writeWhatFits(port, data);
    if (written === undefined) return writeInThread(data, encoding, done);
    if (written === data.length) return done();
    const timer = setTimeout(() => retry?.(), 1);
    retry = () => {
      clearTimeout(timer);
      attempt(data.subarray(written), encoding, done);
    };
  };
  intercept<WriteArguments>(port, "_write", (_, ...args) => attempt(...args));

  return () => {
    for (let waited = 0; retry && waited < LONGEST_DRAIN_MS; waited++) {
      block(1);
      retry();
    }
    if (retry || !port.isOpen || !Reflect.get(port, "writableLength")) return;
    // A thread has the write that is in flight. The rest goes to another, once that one has had its time.
    const queued = (port.writableBuffer ?? []).filter((entry) => !handedOver.has(entry));
    for (const entry of queued) handedOver.add(entry);
    const rest = Buffer.concat(queued.map(({ chunk }) => chunk));
    block(THREAD_MS);
    if (rest.length === 0) return;
    writeInThread(rest, "binary", () => undefined);
    block(Math.min(LONGEST_DRAIN_MS, THREAD_MS + (rest.length * 10_000) / (port.baudRate ?? Infinity)));
  };
}

/** Gives nothing if `serialport` must do it: Windows has no such write, and an error is for it to explain. */
function writeWhatFits({ port, binding }: SerialStream, data: Buffer): number | undefined {
  const { fd } = port ?? binding ?? {};
  if (typeof fd !== "number" || process.platform === "win32") return undefined;
  try {
    return writeSync(fd, data);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EAGAIN" ? 0 : undefined;
  }
}
