/// <reference lib="es2024.sharedmemory" />
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Start, Steps } from "./steps";

export interface WorkerData extends Start {
  /** The time on the test's fake clock, if it has one. */
  now?: number;
  /** For questions that are answered while the test's thread is blocked, and the flag that wakes it. */
  port: MessagePort;
  answered: Int32Array;
  /** The sketch's thread wakes whoever waits on this, again and again, unless it is stuck. */
  beats: Int32Array;
}

export interface Call {
  method: keyof Steps;
  args: unknown[];
  /** The time on the test's fake clock. */
  now?: number;
}

export type Answer = { value: unknown } | { error: { name: string; message: string; stack?: string } };

type Result<Method extends keyof Steps> = Awaited<ReturnType<Steps[Method]>>;

/** Only a sketch that is stuck takes this long to answer. */
const PATIENCE_MS = 20_000;

/**
 * The thread in which a sketch runs. There it has Node's own loader and a Johnny-Five of its own, and none of its
 * timers outlives it, which would not be so inside Jest.
 */
export class Thread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #answered = new Int32Array(new SharedArrayBuffer(4));
  readonly #waiting: ((answer: Answer) => void)[] = [];
  #ended: string | undefined;

  /** The sketch's menus save their settings in the folder `settings`. */
  constructor(sketch: Start, settings: string) {
    const { port1, port2 } = new MessageChannel();
    const beats = new Int32Array(new SharedArrayBuffer(4));
    const workerData: WorkerData = {
      ...sketch,
      now: fakeNow(),
      port: port2,
      answered: this.#answered,
      beats,
    };
    this.#port = port1;
    this.#worker = new Worker(join(__dirname, "worker.js"), {
      workerData,
      transferList: [port2],
      execArgv: [],
      env: { ...process.env, WINSTAR_SETTINGS_FOLDER: settings },
    });
    this.#worker.on("message", (answer: Answer) => {
      this.#waiting.shift()?.(answer);
      // A sketch that is never closed must not keep the tests from ending.
      if (this.#waiting.length === 0) this.#worker.unref();
    });
    this.#worker
      .on("error", ({ message }) => this.#end(message))
      .on("exit", () => this.#end("The sketch has ended."));
    void this.#listenTo(beats);
  }

  /** For what takes time. Calls are carried out in turn. */
  async tell<Method extends keyof Steps>(method: Method, ...args: Parameters<Steps[Method]>): Promise<void> {
    this.#worker.postMessage(this.#call(method, args));
    this.#worker.ref();
    valueOf(await new Promise<Answer>((resolve) => this.#waiting.push(resolve)));
  }

  /** Blocks, so that the glass can be read inside `expect()`. */
  ask<Method extends keyof Steps>(method: Method, ...args: Parameters<Steps[Method]>): Result<Method> {
    const call = this.#call(method, args);
    if (this.#waiting.length > 0)
      throw new Error("The sketch is still at its last step. Put await before that.");
    Atomics.store(this.#answered, 0, 0);
    this.#port.postMessage(call);
    if (Atomics.wait(this.#answered, 0, 0, PATIENCE_MS) === "timed-out") {
      this.#giveUp();
      throw new Error(this.#ended);
    }
    // By way of JSON the value is made of the test's own Array and Object, which toStrictEqual() asks for.
    return valueOf(
      JSON.parse(receiveMessageOnPort(this.#port)?.message as string) as Answer,
    ) as Result<Method>;
  }

  async close(): Promise<void> {
    this.#end("The sketch has been closed.");
    this.#port.close();
    await this.#worker.terminate();
  }

  /** A step that never ends would keep Jest from ending. This takes no timer, since the test's may be fake. */
  async #listenTo(beats: Int32Array): Promise<void> {
    while (this.#ended === undefined)
      if ((await Atomics.waitAsync(beats, 0, 0, PATIENCE_MS).value) === "timed-out") this.#giveUp();
  }

  #giveUp(): void {
    this.#end("The sketch does not answer. Is it stuck in a loop?");
    void this.close();
  }

  #call(method: keyof Steps, args: unknown[]): Call {
    if (this.#ended !== undefined) throw new Error(this.#ended);
    return { method, args, now: fakeNow() };
  }

  #end(message: string): void {
    this.#ended ??= message;
    for (const answer of this.#waiting.splice(0)) answer({ error: { name: "Error", message: this.#ended } });
  }
}

/** Jest's fake timers are Sinon's, which hang their clock on each function that they replace. */
function fakeNow(): number | undefined {
  return (setTimeout as { clock?: { now: number } }).clock?.now;
}

function valueOf(answer: Answer): unknown {
  if ("value" in answer) return answer.value;
  const { name, message, stack } = answer.error;
  const Kind = { TypeError, RangeError, ReferenceError, SyntaxError }[name] ?? Error;
  throw Object.assign(new Kind(message), stack && { stack });
}
