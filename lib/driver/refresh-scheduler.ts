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
  /**
   * Forgets the controller's modes, and then a few bytes of its memory at each step. The next pass sends those unseen,
   * unless it `mayBeSeen`. Each step gives the milliseconds for which the glass should then be left alone.
   */
  forgetInSteps(mayBeSeen: boolean): Generator<number, void>;
}

/** No chip has answered where a display on I2C should be. */
export interface Absence {
  message: string;
  /** Whether the display would have answered, had it been there. */
  isSure: boolean;
  /** The addresses that did answer. */
  others: number[];
}

export interface Hardware {
  link: Link;
  bus: Bus;
  light?: Light;
  planner: Planner;
  /** It runs as a bus on I2C is set up. */
  search?: { readonly absence: Absence | undefined };
}

/** Someone who waits for a pass that begins after their call, and for the board to acknowledge it. */
interface Waiter {
  promise: Promise<void>;
  resolve(): void;
  reject(cause: Error): void;
  /** Runs after the pass, with the bus to itself. */
  task?: () => Program;
}

interface Pass extends Feed {
  /** Whether it brings a change of the wanted picture, and not only a refresh. */
  isChange: boolean;
  waiters: Waiter[];
}

/** Feeds one display's planner to the link, a pass at a time, and recovers from what the link reports. */
export class RefreshScheduler implements Client {
  /** Each is called when the bus has been set up, before anything is painted. */
  readonly onSetUp = new Set<() => unknown>();
  /** How often the wanted picture has changed. */
  changes = 0;
  /** Whether nothing but the periodic refresh has been sent since the last change was done. */
  isBackground = false;
  readonly warn: (message: string) => void;
  readonly #hardware: Hardware;
  #lightLevel = 255;
  #asleep = false;
  #waits = 0;
  #needsSetUp = true;
  #needsRefresh = false;
  #dirty = true;
  /** The count of changes when the last pass began. */
  #changesPassed = 0;
  #pass: Pass | undefined;
  /** Waiting for the next pass. */
  #queued: Waiter[] = [];
  /** Waiting for an acknowledgement. */
  readonly #sent = new Set<Waiter>();
  #failure: Error | undefined;
  /** The module has had power since then at the latest. */
  #poweredAt = performance.now();
  #advised = false;
  /** What the sketch was last told of a failure, so that trying again does not repeat it. */
  #told: string | undefined;

  constructor(hardware: Hardware, warn: (message: string) => void) {
    this.#hardware = hardware;
    this.warn = warn;
    hardware.link.add(this);
  }

  /** The wanted picture has changed. */
  touch(): void {
    this.changes++;
    this.isBackground = false;
    this.#dirty = true;
    this.#hardware.link.wake();
  }

  /** Whether a change is on its way to the glass. */
  get isChanging(): boolean {
    return this.changes > this.#changesPassed || this.#pass?.isChange === true;
  }

  get isLinkIdle(): boolean {
    return !this.#isBusy && this.#hardware.link.isIdle;
  }

  /** Whether the board and the display can be reached, as far as is known. */
  get isWorking(): boolean {
    return !this.#failure && !this.#hardware.link.lost;
  }

  /** Each step has a little of the picture sent again, and gives the milliseconds to wait before the next. */
  *refreshInSteps(mayBeSeen: boolean): Generator<number, void> {
    const { light, planner, link } = this.#hardware;
    light?.forget?.();
    for (const pauseMs of planner.forgetInSteps(mayBeSeen)) {
      this.isBackground = !this.isChanging;
      this.#dirty = true;
      link.wake();
      yield pauseMs;
    }
  }

  /** Starts a display that has failed afresh, with no second warning of the same failure. */
  retry(): void {
    if (!this.#failure) return;
    this.reset();
    this.touch();
  }

  /** What upsets a controller also upsets the chip beside it. */
  forget(how: "start" | "refresh"): void {
    this.#hardware.light?.forget?.();
    this.#hardware.planner.forget(how);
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

  /** Takes effect between passes, so that no number of calls can keep a pass from ending. */
  refresh(): void {
    this.#told = undefined;
    this.retry();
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
    if (!this.#pass && this.#dirty) this.#pass = this.#startPass();
    return this.#pass && this.#turn(this.#pass);
  }

  invalidate(outage: boolean): void {
    if (outage) return this.reset();
    this.#queued = this.#takeWaiters();
    this.#needsRefresh = this.#dirty = true;
  }

  reset(): void {
    this.#queued = this.#takeWaiters();
    this.#pass = this.#failure = undefined;
    this.#needsSetUp = this.#dirty = true;
    this.#poweredAt = performance.now();
  }

  lost(cause: Error): void {
    for (const waiter of this.#takeWaiters()) waiter.reject(cause);
    this.warn(cause.message);
  }

  failed(cause: Error): void {
    this.#failure = cause;
    for (const waiter of this.#takeWaiters()) waiter.reject(cause);
    this.#tell(cause.message);
  }

  get #isBusy(): boolean {
    return this.#dirty || this.#pass !== undefined;
  }

  #tell(message: string): void {
    if (message !== this.#told) this.warn((this.#told = message));
  }

  #takeWaiters(): Waiter[] {
    const waiters = [...this.#sent, ...(this.#pass?.waiters.splice(0) ?? []), ...this.#queued.splice(0)];
    this.#sent.clear();
    return waiters;
  }

  *#setUp(): Job {
    const { planner, bus, search } = this.#hardware;
    this.#needsSetUp = this.isBackground = false;
    this.forget("start");
    yield* bus.setUp();
    if (search?.absence?.isSure) {
      this.failed(new Error(search.absence.message));
      return 0;
    }
    if (search?.absence) this.#tell(search.absence.message);
    for (const listener of this.onSetUp) listener();
    if (!this.#advised) void bus.warning?.().then((message) => message && this.warn(message));
    this.#advised = true;
    const news = bus.news?.();
    if (news) this.warn(news);
    return Math.max(1, this.#poweredAt + planner.powerOnMs - performance.now());
  }

  #startPass(): Pass {
    const { planner } = this.#hardware;
    if (this.#needsRefresh) this.forget("refresh");
    this.#needsRefresh = this.#dirty = false;
    const isChange = this.changes > this.#changesPassed;
    this.#changesPassed = this.changes;
    const waiters = this.#queued.splice(0);
    const program = (function* (): Program {
      yield* planner.pass();
      for (const { task } of [...waiters]) if (task) yield* task();
    })();
    let bytes: number[] = [];
    return {
      isChange,
      waiters,
      take: (): Instruction | undefined => program.next(bytes).value ?? undefined,
      answer: (read) => (bytes = read),
    };
  }

  *#turn(pass: Pass): Job {
    const { bus, light, link } = this.#hardware;
    if (light) yield* light.show(this.#asleep ? 0 : this.#lightLevel);
    const first = pass.take();
    if (first) return yield* bus.run(first, pass);

    this.#pass = undefined;
    if (!this.#hardware.search?.absence) this.#told = undefined;
    for (const waiter of pass.waiters) {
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
