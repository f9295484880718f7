import type { Bus, Feed, Instruction, Light, Program } from "../bus/bus";
import type { Client, Link } from "../link/link";
import type { Job } from "../link/steps";

/** Compares the wanted picture with what it believes is shown. */
export interface Planner {
  /** How long the controller needs after power-on, in milliseconds. */
  readonly powerOnMs: number;
  /** Visits every part of the screen once, and yields what brings that part up to date. */
  pass(): Program;
  /** Forgets what is shown. `"start"` may blank the screen on the way back, and `"refresh"` may not. */
  forget(how: "start" | "refresh"): void;
}

export interface Hardware {
  link: Link;
  bus: Bus;
  light?: Light;
  planner: Planner;
}

/** Someone who waits for a lap that begins after their call, and for the board to acknowledge it. */
interface Waiter {
  promise: Promise<void>;
  resolve(): void;
  reject(cause: Error): void;
  /** Runs after the lap, with the bus to itself. */
  task?: () => Program;
}

interface Round extends Feed {
  waiters: Waiter[];
}

/** Feeds one display's planner to the link, a lap at a time, and recovers from what the link reports. */
export class RefreshScheduler implements Client {
  /** Each is called when the bus has been set up, before anything is painted. */
  readonly onSetUp = new Set<() => unknown>();
  readonly #hardware: Hardware;
  readonly #warn: (message: string) => void;
  #lightLevel = 255;
  #asleep = false;
  #waits = 0;
  #needsSetUp = true;
  #needsRefresh = false;
  #dirty = true;
  #round: Round | undefined;
  /** Waiting for the next round. */
  #queued: Waiter[] = [];
  /** Waiting for an acknowledgement. */
  readonly #sent = new Set<Waiter>();
  #failure: Error | undefined;
  /** The module has had power since then at the latest. */
  #poweredAt = performance.now();
  #advised = false;

  constructor(hardware: Hardware, warn: (message: string) => void) {
    this.#hardware = hardware;
    this.#warn = warn;
    hardware.link.add(this);
  }

  /** The wanted picture has changed. */
  touch(): void {
    this.#dirty = true;
    this.#hardware.link.wake();
  }

  setLight(level: number): void {
    this.#lightLevel = level;
    this.touch();
  }

  /** The light is off while the display sleeps, and then comes back at its own level. */
  setAsleep(asleep: boolean): void {
    this.#asleep = asleep;
    this.touch();
  }

  /** Paints nothing until a drawing is done, so that a `flush()` includes it. */
  waitFor(drawing: Promise<unknown>): void {
    this.#waits++;
    void drawing.finally(() => {
      this.#waits--;
      this.touch();
    });
  }

  /** Takes effect between laps, so that no number of calls can keep a lap from ending. */
  refresh(): void {
    if (this.#failure) this.#restart();
    this.#needsRefresh = true;
    this.touch();
  }

  /** Resolves once the board has carried out all that was wanted at the call, and then the task. */
  flush(task?: () => Program): Promise<void> {
    const shared = task ? undefined : this.#queued.find((waiter) => !waiter.task);
    if (shared) return shared.promise;
    const waiter = newWaiter(task);
    const failure = this.#failure ?? this.#hardware.link.lost;
    if (failure) waiter.reject(failure);
    else this.#queued.push(waiter);
    this.touch();
    return waiter.promise;
  }

  /** What is wanted now is the last of it. */
  retire(): void {
    this.#hardware.bus.retire?.();
    this.#hardware.link.retire(this);
  }

  /** Leaves the link for good. */
  stop(cause: Error): void {
    this.#hardware.link.remove(this);
    this.#failure = cause;
    for (const waiter of this.#takeWaiters()) waiter.reject(cause);
  }

  next(): Job | undefined {
    if (this.#failure || this.#waits > 0) return undefined;
    if (this.#needsSetUp) return this.#setUp();
    const repair = this.#hardware.bus.repair?.();
    if (repair) return repair;
    if (!this.#round && this.#dirty) this.#round = this.#startRound();
    return this.#round && this.#turn(this.#round);
  }

  invalidate(outage: boolean): void {
    if (outage) return this.#restart();
    this.#queued = this.#takeWaiters();
    this.#needsRefresh = this.#dirty = true;
  }

  reset(): void {
    this.#restart();
  }

  warn(message: string): void {
    this.#warn(message);
  }

  lost(cause: Error): void {
    const waiters = this.#takeWaiters();
    for (const waiter of waiters) waiter.reject(cause);
    this.#warn(cause.message);
  }

  failed(cause: Error): void {
    this.#failure = cause;
    this.lost(cause);
  }

  #restart(): void {
    this.#queued = this.#takeWaiters();
    this.#round = this.#failure = undefined;
    this.#needsSetUp = this.#dirty = true;
    this.#poweredAt = performance.now();
  }

  #takeWaiters(): Waiter[] {
    const waiters = [...this.#sent, ...(this.#round?.waiters.splice(0) ?? []), ...this.#queued.splice(0)];
    this.#sent.clear();
    return waiters;
  }

  *#setUp(): Job {
    const { planner, bus } = this.#hardware;
    this.#needsSetUp = false;
    planner.forget("start");
    yield* bus.setUp();
    for (const listener of this.onSetUp) listener();
    if (!this.#advised) void bus.warning?.().then((message) => message && this.#warn(message));
    this.#advised = true;
    const news = bus.news?.();
    if (news) this.#warn(news);
    return Math.max(1, this.#poweredAt + planner.powerOnMs - performance.now());
  }

  #startRound(): Round {
    const { planner } = this.#hardware;
    if (this.#needsRefresh) planner.forget("refresh");
    this.#needsRefresh = this.#dirty = false;
    const waiters = this.#queued.splice(0);
    const program = (function* (): Program {
      yield* planner.pass();
      for (const { task } of [...waiters]) if (task) yield* task();
    })();
    let bytes: number[] = [];
    return {
      waiters,
      take: (): Instruction | undefined => program.next(bytes).value ?? undefined,
      answer: (read) => (bytes = read),
    };
  }

  *#turn(round: Round): Job {
    const { bus, light, link } = this.#hardware;
    if (light) yield* light.show(this.#asleep ? 0 : this.#lightLevel);
    const first = round.take();
    if (first) return yield* bus.run(first, round);

    this.#round = undefined;
    for (const waiter of round.waiters) {
      this.#sent.add(waiter);
      const done = () => this.#sent.delete(waiter) && waiter.resolve();
      if (bus.whenDone) bus.whenDone(done);
      else link.whenDone(done);
    }
    return 0;
  }
}

function newWaiter(task?: () => Program): Waiter {
  let settle!: Pick<Waiter, "resolve" | "reject">;
  const promise = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
  return { promise: handled(promise), ...settle, task };
}

/** A sketch need not await a promise of ours: its failure has already gone out as a warning. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
