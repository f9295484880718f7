/**
 * The rules by which a link is shared, so that the glass is right and no other component notices. Each gives the
 * earliest time at which a write may go: 0 for now, or `Infinity` if that takes an acknowledgement.
 */
import { type Entry, type Ledger, TIMINGS_KEPT } from "./ledger";
import type { Message } from "./steps";
import { TIMER_MS } from "./timer";
import type { Window } from "./window";

export interface LinkState {
  ledger: Ledger;
  window: Window;
}

/** A message that keeps the board busy waits until it can be over within this time. */
const BOARD_BACKLOG_MS = 13.3;

/** The same on a board that gives credit, where that much does pile up. */
const CREDIT_BACKLOG_MS = 11;

/** What may be on its way when a tone begins: on the wire, and with the time that the board takes over it. */
const BEFORE_A_TONE = { wireMs: 5, boardMs: 11 };

/** A sensor's read may come on top of that, and the first edges must still find room in the receive buffer. */
const BESIDE_A_SENSOR = { wireMs: 3, boardMs: 6 };

/** No write waits longer than this and a round trip for an acknowledgement, since it may be one that stops a motor. */
const LONGEST_HOLD_MS = 60;

/** Pauses never make a write later than this and a round trip, so that the line cannot grow without end. */
const LATEST_MS = 100;

/** node-pixel's longest strip keeps interrupts off for 6.5 ms. The UART keeps only two bytes meanwhile. */
const LIKELY_DEAF_MS = 8;

/** USB moves a write by up to a frame. */
const USB_FRAME_MS = 1;

/** The board has taken at least this many bytes out of its buffer while it plays a packet. */
const SMALLEST_PACKET = 8;

/** When a display's message fits the window. It will not leave before the board has carried out `done` bytes. */
export function roomAt({ ledger, window }: LinkState, bytes: number, done = ledger.acknowledged): number {
  const out = ledger.written - done;
  if (out === 0 || (out < window.narrowBytes && out + bytes < window.bufferBytes)) return 0;
  if (!window.isWide) return Infinity;
  const inFlight = window.bytesIn(ledger.roundTripMs) + Math.max(window.ackEvery, bytes);
  // On a short cable small messages fill the wire as it is, and more would only hold up a motor. Packets do not.
  if (inFlight + bytes < window.narrowBytes && !ledger.newestDisplay?.message?.boardMs) return Infinity;
  if (out + bytes > inFlight + window.bytesIn(ledger.roundTripMs / 2 + window.backlogMs)) return Infinity;
  return ledger.freeAt - window.backlogMs;
}

/** When a display's message that keeps the board busy no longer holds a motor's write up for too long. */
export function boardFreeAt(link: LinkState, message: Message): number {
  const boardMs = link.window.creditBytes ? CREDIT_BACKLOG_MS : BOARD_BACKLOG_MS;
  return message.boardMs ? endsWithinAt(link, message, { wireMs: Infinity, boardMs }) : 0;
}

/** When a display's message would be out of the way of a tone that began straight after it. */
export function clearOfToneAt(link: LinkState, message: Message): number {
  return endsWithinAt(link, message, link.window.mayStall ? BESIDE_A_SENSOR : BEFORE_A_TONE);
}

/** When the first write in line may leave, unless an acknowledgement lets it go sooner. Every such wait has an end. */
export function leavesAt(link: LinkState, entry: Entry): number {
  const { ledger } = link;
  const { any } = ledger.last;
  if (!any) return 0;
  // Only the first message of a turn waits. The rest go with it.
  if (entry.kind === "display") return entry.opensTurn && ledger.isPending(any) ? giveUpAt(link, any) : 0;
  if (entry.kind === "query" && (any.command || any.kind === "display")) return 0;
  const latest = entry.dueAt + ledger.quickestMs + LATEST_MS;
  return Math.max(Math.min(heardAt(link, entry), latest), fitsAt(link, entry), pacedAt(link, entry));
}

/**
 * When another component's write would leave at the board's first rate, if the rate has been raised. Johnny-Five sends
 * I2C writes with no pause, and only the slow wire keeps them from overflowing the receive buffer.
 */
function pacedAt({ ledger, window }: LinkState, { kind }: Entry): number {
  return window.raisedFrom && kind === "other" ? ledger.othersFreeAt - TIMER_MS : 0;
}

/** When the board hears again after a foreign command, which may have made it deaf. */
function heardAt({ ledger, window }: LinkState, entry: Entry): number {
  const last = ledger.last.command;
  if (!ledger.isPending(last) || !last.command) return 0;
  const { command, runsAt = last.leftAt } = last;
  const busyMs = busyMsOf(ledger, command.id);
  const gapMs = entry.dueAt - (last.dueAt + window.wireMs(last.data.length));
  // The display's bytes may have delayed the command, and must not use up the pause that the sketch made after it.
  const pauseEnds = gapMs > 0 ? runsAt + Math.min(gapMs, busyMs) : 0;
  // A component knows what may follow its own commands. Any other write is kept from being lost, or from arriving
  // in part and moving the display's pins.
  if (entry.command?.id === command.id && (gapMs > 0 || !command.deafens)) return pauseEnds;
  return Math.max(pauseEnds, runsAt + Math.min(LIKELY_DEAF_MS, Math.max(busyMs, gapMs)));
}

/**
 * When the display's bytes can no longer make this write overflow the receive buffer. A shift register sends 78 bytes
 * at once, which is safe only on a board that keeps reading: not behind a packet, or with a sensor in between.
 */
function fitsAt(link: LinkState, { position }: Entry): number {
  const { ledger, window } = link;
  const last = ledger.last.display;
  if (!ledger.isPending(last) || position - ledger.acknowledged <= window.bufferBytes) return 0;
  if (window.mayStall) return giveUpAt(link, last);
  const keepsUpAt = ledger.doneAt - window.wireMs(SMALLEST_PACKET);
  return window.isWide || keepsUpAt <= last.leftAt ? 0 : keepsUpAt;
}

/** When a message would be off the wire, and carried out, within these times, or else has nothing ahead of it. */
function endsWithinAt({ ledger, window }: LinkState, message: Message, limits: typeof BEFORE_A_TONE): number {
  const { freeAt, doneAt } = ledger;
  const onWire = Math.min(freeAt + window.wireMs(message.bytes) - limits.wireMs, freeAt - TIMER_MS);
  const onBoard = Math.min(ledger.endOf(message) - limits.boardMs, Math.max(freeAt, doneAt));
  return Math.max(onWire, onBoard);
}

/** How long a foreign command has kept the board busy of late, judged by how much it delayed the next reply. */
function busyMsOf({ timings, quickestMs }: Ledger, command: number): number {
  const replies = timings.get(command) ?? [];
  const longest = Math.max(quickestMs, ...replies) - quickestMs + USB_FRAME_MS;
  return replies.length < TIMINGS_KEPT ? Math.max(longest, LIKELY_DEAF_MS) : longest;
}

function giveUpAt({ ledger }: LinkState, { leftAt }: Entry): number {
  return leftAt + ledger.quickestMs + LONGEST_HOLD_MS;
}
