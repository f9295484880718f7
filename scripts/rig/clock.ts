import { install } from "@sinonjs/fake-timers";

/** The step for hardware that has no timers of its own, in milliseconds. */
const FINE_STEP = 0.1;

/** Virtual time, which runs by itself as fast as the machine allows. Code simply awaits what it waits for. */
export class VirtualClock {
  // Johnny-Five's own LCD spins on hrtime, so that must stay real.
  readonly #timers = install({
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance", "Date"],
  });
  readonly #hrtime = process.hrtime;
  readonly #hardware = new Set<() => void>();
  #pump = setImmediate(() => this.#step());

  get pendingTimers(): number {
    return this.#timers.countTimers();
  }

  /** Calls back at every fine step, until the function that it returns is called. */
  drive(advance: () => void): () => void {
    this.#hardware.add(advance);
    return () => this.#hardware.delete(advance);
  }

  /** Lets code that polls `hrtime` between turns of the event loop, as `five.Piezo` does, run on this clock too. */
  takeHrtime(): void {
    const hrtime = ([seconds, nanoseconds] = [0, 0]): [number, number] => {
      const total = Math.round(performance.now() * 1e6) - seconds * 1e9 - nanoseconds;
      return [Math.floor(total / 1e9), total % 1e9];
    };
    process.hrtime = Object.assign(hrtime, { bigint: () => this.#hrtime.bigint() });
    this.drive(() => undefined);
  }

  /** Lets time pass with no timer running, as it does for a process that is stopped or busy. */
  stall(ms: number): void {
    this.#timers.jump(ms);
  }

  stop(): void {
    process.hrtime = this.#hrtime;
    clearImmediate(this.#pump);
    this.#timers.uninstall();
  }

  #step(): void {
    this.#pump = setImmediate(() => this.#step());
    if (this.#hardware.size === 0) this.#timers.next();
    else this.#timers.tick(FINE_STEP);
    for (const advance of this.#hardware) advance();
  }
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
