import { messageOf } from "../checks";
import { FirmataPacer } from "./firmata-pacer";
import { hostOf, type Io, isFirmata, oncePer } from "./io";
import { type Pacer, type PacerEvents, TimerPacer } from "./pacer";
import type { Job, Message } from "./steps";
import { after } from "./timer";

/** A display, as the link sees it. */
export interface Client extends Omit<PacerEvents, "room"> {
  /** The next thing to do, if there is any. Asked only when there is room to send it. */
  next(): Job | undefined;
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
  readonly #io: Io;
  readonly #pacer: Pacer;
  /** In the order of their turns. */
  readonly #clients = new Set<Client>();
  /** Those whose controller is busy. Replaced on a reset, which voids their timers. */
  #resting = new Set<Client>();
  #running: Running | undefined;
  #scheduled = false;
  #holding = false;

  constructor(io: Io) {
    this.#io = io;
    const events: PacerEvents = {
      room: () => this.wake(),
      doubt: (outage) => this.#tell((client) => client.doubt(outage)),
      lost: (cause) => this.#tell((client) => client.lost(cause)),
      reset: () => {
        this.#running = undefined;
        this.#resting = new Set();
        this.#tell((client) => client.reset());
      },
    };
    this.#pacer = isFirmata(io) ? new FirmataPacer(io, events) : new TimerPacer(events);
  }

  get lost(): Error | undefined {
    return this.#pacer.lost;
  }

  add(client: Client): void {
    if (this.#clients.size === 0) this.#pacer.start?.();
    this.#clients.add(client);
    this.wake();
  }

  remove(client: Client): void {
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

  #pump(): void {
    let nothingLeft = false;
    while (!this.#running?.waiting && this.#pacer.hasRoom(this.#running?.message?.bytes ?? 0)) {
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
    for (const client of this.#clients) {
      const job = this.#resting.has(client) ? undefined : client.next();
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
        this.#pacer.send(running.message);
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
        running.waiting = true;
        this.#delay(step.value.ms, () => (running.waiting = false));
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

  #rest(client: Client, ms: number): void {
    const resting = this.#resting.add(client);
    this.#delay(ms, () => resting.delete(client));
  }

  /** A wait on the host is no wait at the pins while writes are still queued, so the round trip comes first. */
  #delay(ms: number, then: () => void): void {
    this.#pacer.whenDone(() =>
      after(ms, () => {
        then();
        this.wake();
      }),
    );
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

const links = oncePer((io: Io) => new Link(io));

export function linkOf(io: Io): Link {
  return links(hostOf(io));
}
