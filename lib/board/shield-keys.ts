import { SHIELD_KEYS } from "../catalog/i2c-interfaces";
import { MCP23017 } from "../catalog/expanders";
import { linkOf } from "../link/board-state";
import { I2cPort } from "../bus/i2c-port";
import type { Io } from "../link/io";
import type { Client } from "../link/link";
import type { Job } from "../link/steps";

export const POLL_MS = 20;
/** After this long, a reply is taken for lost. */
const PATIENCE_MS = 500;

const KEYS = Object.values(SHIELD_KEYS).reduce<number>((mask, pin) => mask | (1 << pin), 0);

/**
 * Reads the MCP23017 shield's keys between the displays' transfers, and calls back after each reading with a bit
 * set for every key that is held. Returns what stops it.
 */
export function watchShieldKeys(io: Io, address: number, listener: (down: number) => void): () => void {
  const [link, port] = [linkOf(io), new I2cPort(io, { address })];
  let [due, ready, stopped] = [true, false, false];
  let timer: NodeJS.Timeout | undefined;

  const pollIn = (ms: number) => {
    clearTimeout(timer);
    if (stopped) return;
    timer = setTimeout(() => {
      due = true;
      link.wake();
    }, ms);
  };
  const hear = (levels: number | undefined) => {
    pollIn(POLL_MS);
    // Nobody holds all five keys: the chip has lost its pull-ups with its power.
    ready = levels !== undefined && (levels & KEYS) !== 0;
    if (ready && !stopped) listener(~(levels ?? KEYS) & KEYS);
  };
  function* poll(): Job {
    pollIn(PATIENCE_MS);
    const wasReady = ready;
    due = ready = false;
    // The keys' pins are inputs from power-on, and a display leaves them so.
    if (!wasReady) yield* [port.configure(), port.write([MCP23017.GPPUA, 0xff])];
    yield port.request(MCP23017.GPIOA, hear);
    return 0;
  }

  const distrust = () => void (ready = false);
  const client: Client = {
    next: () => (due ? poll() : undefined),
    invalidate: distrust,
    reset: distrust,
    lost: distrust,
    failed: distrust,
  };
  link.add(client);
  return () => {
    stopped = true;
    clearTimeout(timer);
    link.remove(client);
  };
}
