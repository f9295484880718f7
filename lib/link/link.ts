import { messageOf } from "../checks";
import type { Io } from "./io";
import type { Pacer, PacerEvents } from "./pacer";
import type { Job, Message } from "./steps";
import { after } from "./timer";

/** A display, as the link sees it. */
export interface Client extends Omit<PacerEvents, "room" | "reopened" | "warn"> {
  /** The next thing to do, if there is any. Asked only when there is room to send it. */
  next(): Job | undefined;
  /** Tells the user something. The link says each thing once, through one of its displays. */
  warn?(message: string): void;
  /** It sends only what nobody has asked for, so its effect on the link is no reason for a warning. */
  readonly isBackground?: boolean;
  /** Its job threw. */
  failed(cause: Error): void;
}

interface Running {
  client: Client;
  job: Job;
  /** Taken from the job, and waiting for room. */
  message?: Message;
  waiting?: boolean;
}

/** A board's one queue-less path for display traffic: it pulls work from its displays in turn as room comes. */
export class Link {
  /** Each is called when the board has stopped answering or its port has failed, before any client is told. */
  readonly onLost = new Set<() => void>();
  readonly #io: Io;
  readonly #pacer: Pacer;
  /** In the order of their turns. */
  readonly #clients = new Set<Client>();
  /** Those whose controller is busy. Replaced on a reset, which voids their timers. */
  #resting = new Set<Client>();
  /** For each display that came while others were closing, those others. It may have their pins. */
  readonly #waitsFor = new WeakMap<Client, Client[]>();
  readonly #leaving = new Set<Client>();
  readonly #warned = new Set<string>();
  /** Has its turn before any other. */
  #first: Client | undefined;
  #running: Running | undefined;
  #writing = false;
  #scheduled = false;
  #holding = false;

  constructor(io: Io, makePacer: (events: PacerEvents) => Pacer) {
    this.#io = io;
    const events: PacerEvents = {
      room: () => this.wake(),
      invalidate: (outage) => this.#tell((client) => client.invalidate(outage)),
      lost: (cause) => {
        for (const listener of this.onLost) listener();
        this.#tell((client) => client.lost(cause));
      },
      warn: (message) => this.#warnOnce(message),
      reset: () => this.#startAfresh((client) => client.reset()),
      reopened: () => this.startOver(),
    };
    this.#pacer = makePacer(events);
  }

  get lost(): Error | undefined {
    return this.#pacer.lost;
  }

  /** Whether a display's own bytes are on their way, so that an error of the transport may be of its making. */
  get sending(): boolean {
    return this.#clients.size > 0 && this.#pacer.outstanding;
  }

  /** Whether no display and no other component has anything on its way. */
  get isIdle(): boolean {
    return !this.#scheduled && !this.#running && this.#resting.size === 0 && this.#pacer.isIdle;
  }

  /** Whether the code that is running is a client's message, and not the sketch. */
  get isWriting(): boolean {
    return this.#writing;
  }

  add(client: Client, { first = false } = {}): void {
    if (first) this.#first = client;
    // A board that was given up for lost is asked afresh for a display that has it to itself.
    const others = [...this.#clients].filter((other) => first || !this.lost || other !== this.#first);
    if (others.length === 0) this.#pacer.start?.();
    this.#clients.add(client);
    this.#waitsFor.set(client, [...this.#leaving]);
    if (this.lost) client.lost(this.lost);
    this.wake();
  }

  /** The display sends its last words. Any that is added from now on waits until it is removed. */
  retire(client: Client): void {
    if (this.#clients.has(client)) this.#leaving.add(client);
  }

  remove(client: Client): void {
    // The rest of its instruction would reach pins that are no longer its own.
    if (this.lost && this.#running?.client === client) this.#running = undefined;
    this.#leaving.delete(client);
    this.#clients.delete(client);
    if (this.#clients.size === 0) this.#pacer.stop?.();
    this.wake();
  }

  /** Looks for work once the calling code has finished, so that its drawing calls count as one change. */
  wake(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#holdExit(true);
    void Promise.resolve().then(() => {
      this.#scheduled = false;
      this.#pump();
    });
  }

  /** Calls back once the board has carried out all that was sent, unless it resets first. */
  whenDone(callback: () => void): void {
    this.#pacer.whenDone(callback);
  }

  /** Keeps the displays out of the way of buzzers on these pins, whose tone the host makes. */
  listenForTones(pins: readonly number[]): void {
    this.#pacer.listenForTones?.(pins);
  }

  /** Sets every display up again, as on a board that may have restarted unheard. */
  startOver(): void {
    this.#startAfresh((client) => client.invalidate(true));
  }

  /** Hands every write that is held to the port now, in order, and holds no more. For the end of the process. */
  end(): void {
    this.#pacer.end?.();
  }

  #pump(): void {
    let nothingLeft = false;
    while (!this.#running?.waiting && this.#pacer.hasRoom(this.#running?.message)) {
      this.#running ??= this.#nextTurn();
      nothingLeft = !this.#running;
      if (!this.#running) break;
      this.#step(this.#running);
    }
    this.#pacer.pause(nothingLeft);
    const busy = !nothingLeft || this.#resting.size > 0 || this.#pacer.waiting;
    this.#holdExit(this.#scheduled || (busy && !this.lost && this.#clients.size > 0));
  }

  #nextTurn(): Running | undefined {
    const first = this.#first;
    const urgent = first && this.#clients.has(first) && first.next();
    if (urgent) return { client: first, job: urgent };
    for (const client of this.#clients) {
      if (client === first) continue;
      const waits = this.#leaving.size > 0 && this.#waitsFor.get(client)?.some((it) => this.#leaving.has(it));
      const job = waits || this.#resting.has(client) ? undefined : client.next();
      if (!job) continue;
      this.#clients.delete(client);
      this.#clients.add(client);
      return { client, job };
    }
    return undefined;
  }

  #step(running: Running): void {
    try {
      if (running.message) {
        this.#write(running.message);
        if (running.message.awaited) this.#hold(running, 0);
        running.message = undefined;
        return;
      }
      const step = running.job.next();
      if (step.done) {
        this.#running = undefined;
        if (step.value > 0) this.#rest(running.client, step.value);
      } else if ("send" in step.value) {
        running.message = step.value;
      } else {
        this.#hold(running, step.value.ms);
      }
    } catch (cause) {
      // A plugin that writes at once throws when, say, nothing answers at an I2C address.
      this.#running = undefined;
      const advice = "Check the wiring, then call refresh().";
      running.client.failed(
        new Error(`The board refused a write: ${messageOf(cause)}. ${advice}`, { cause }),
      );
    }
  }

  #write(message: Message): void {
    this.#writing = true;
    try {
      this.#pacer.send(message);
    } finally {
      this.#writing = false;
    }
  }

  #hold(running: Running, ms: number): void {
    running.waiting = true;
    this.#delay(ms, () => (running.waiting = false));
  }

  #rest(client: Client, ms: number): void {
    const resting = this.#resting.add(client);
    if (this.#pacer.outstanding) this.#delay(ms, () => resting.delete(client));
    else this.#after(ms, () => resting.delete(client));
  }

  /** A wait on the host is no wait at the pins while writes are still queued, so the round trip comes first. */
  #delay(ms: number, then: () => void): void {
    this.#pacer.whenDone(() => this.#after(ms, then));
  }

  #after(ms: number, then: () => void): void {
    after(ms, () => {
      then();
      this.wake();
    });
  }

  #warnOnce(message: string): void {
    if (this.#warned.has(message)) return;
    const display = [...this.#clients].find((client) => "warn" in client && !client.isBackground);
    if (display) this.#warned.add(message);
    // A sketch's listener may write to the board, which must not come into the middle of a turn.
    queueMicrotask(() => display?.warn?.(message));
  }

  #startAfresh(news: (client: Client) => void): void {
    this.#running = undefined;
    this.#resting = new Set();
    this.#tell(news);
  }

  #tell(news: (client: Client) => void): void {
    for (const client of [...this.#clients]) news(client);
    this.wake();
  }

  /** Counts as one pending write while there is work, so that Ctrl-C lets the last words through. */
  #holdExit(hold: boolean): void {
    if (hold !== this.#holding) this.#io.pending = (this.#io.pending ?? 0) + (hold ? 1 : -1);
    this.#holding = hold;
  }
}
