import type { Entry, Ledger } from "./ledger";
import type { PacerEvents } from "./pacer";
import { leavesAt, type LinkState } from "./rules";
import { block, TIMER_MS } from "./timer";
import { trace } from "./trace";
import { END_SYSEX, type ForeignCommand, foreignCommandIn, isQuery, type Outgoing } from "./traffic";

/** A write that is held for longer than this is later than a sketch would expect. */
const NOTICED_MS = 30;

/** With a shorter round trip than this, so long a hold means that the host has stalled or a reply was lost. */
const SLOW_LINK_MS = 10;

/** At a raised rate, a board that has been reset must be noticed also behind a long line of writes. */
const MOST_UNASKED = 500;

const HELD_UP =
  `The link to the board is slow or busy, so other components have had to wait over ${NOTICED_MS} ms for the display. A motor ` +
  "may stop that much later. Draw less often, read fewer sensors, or give an LED strip fewer frames a second. A USB " +
  "cable is quicker than Bluetooth.";

/** `ask` sends a version query. */
type OutboxEvents = Pick<PacerEvents, "room" | "warn"> & { ask: () => void };

/**
 * All that is written to a board leaves through here, most of it at once. A write is held only while it could be lost.
 * It is never changed or reordered, because a port message carries everybody's pins as they were when it was made.
 */
export class Outbox {
  /** With no display on it, a board is the other components' alone. */
  holds = false;
  /** While the display takes a turn, the count of bytes that are ahead of it. */
  turn: number | undefined;
  readonly #link: LinkState;
  readonly #ledger: Ledger;
  readonly #events: OutboxEvents;
  /** Another component's write has left late. That is told only if the board then proves to be answering. */
  #wasLate = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(link: LinkState, events: OutboxEvents) {
    this.#link = link;
    this.#ledger = link.ledger;
    this.#events = events;
  }

  add(write: Outgoing): void {
    const { ledger, window } = this.#link;
    const guards = this.holds && !window.hasRoomForAll;
    const isOthers = guards && !write.message && !isQuery(write.data);
    const command = isOthers ? foreignCommandIn(write.data) : undefined;
    if (isOthers && this.#needsQueryBefore(write.data, command)) this.#events.ask();

    const opensTurn = ledger.written === this.turn;
    const entry = Object.assign(ledger.add(write), { command, opensTurn });
    // One byte is as much as a deaf board is sure to keep. The display sends nothing until that query is answered.
    if (command) queueMicrotask(() => ledger.newest === entry && this.#events.ask());
    const isFirst = ledger.held.length === 1;
    if (isFirst && (!guards || this.#leavesAt(entry) <= performance.now())) this.#send(entry);
    else if (isFirst) this.#sendWhatMayLeave();
    window.written(entry);
  }

  /** The board has carried out this many bytes. */
  acknowledge(position: number): void {
    this.#ledger.acknowledge(position);
    this.#sendWhatMayLeave();
    if (this.#wasLate && this.#ledger.quickestMs >= SLOW_LINK_MS) this.#events.warn(HELD_UP);
    this.#wasLate = false;
  }

  /** What is held leaves now, unless the port has closed or its rate is being changed. */
  release(portIsOpen: boolean): void {
    const { held } = this.#ledger;
    clearTimeout(this.#timer);
    if (portIsOpen && this.holds && this.#link.window.isChangingRate) return;
    if (portIsOpen) while (held.length > 0) this.#send(held[0]);
    else for (const entry of held.splice(0)) entry.drop();
    this.#wasLate = false;
  }

  #leavesAt(entry: Entry): number {
    return this.#link.window.isChangingRate ? Infinity : leavesAt(this.#link, entry);
  }

  /** A write can only be let go by an acknowledgement if a query goes ahead of it. */
  #needsQueryBefore(data: Uint8Array, command: ForeignCommand | undefined): boolean {
    const { newest, written, asked } = this.#ledger;
    // A query must not come into the middle of a message that is written in pieces.
    if (!newest || data[0] < 0x80 || data[0] === END_SYSEX) return false;
    if (this.#link.window.raisedFrom && written - asked > MOST_UNASKED) return true;
    if (newest.command) return newest.command.deafens || newest.command.id !== command?.id;
    return newest.kind === "display" && this.#link.window.mayStall;
  }

  /** What a timer was late by is made up for in the next pause, or it would add up from one command to the next. */
  #sendWhatMayLeave(lateMs = 0): void {
    const { held } = this.#ledger;
    clearTimeout(this.#timer);
    if (held.length === 0) return;
    for (let entry; (entry = held.at(0)); this.#send(entry, lateMs)) {
      const [at, now] = [this.#leavesAt(entry), performance.now()];
      const wake = () => this.#sendWhatMayLeave(Math.min(performance.now() - at, TIMER_MS));
      if (at === Infinity) return;
      if (at > now) return void (this.#timer = setTimeout(wake, Math.ceil(at - now)));
      this.#wasLate ||= entry.kind === "other" && now - entry.dueAt > NOTICED_MS;
    }
    this.#events.room();
  }

  #send(entry: Entry, lateMs = 0): void {
    const { window } = this.#link;
    // At the end of the process nothing is held, but a motor shield's stops still need the pace of the first rate.
    if (!this.holds && window.raisedFrom) block(window.firstWireMs(entry.data.length));
    this.#ledger.leave(entry);
    // The board starts on a command once it has finished with the display's packets.
    if (entry.command) entry.runsAt = Math.max(entry.leftAt - lateMs, this.#ledger.doneAt);
    const heldMs = Math.round(performance.now() - entry.queuedAt);
    trace(`> ${entry.kind} to ${entry.position}${heldMs ? `, held ${heldMs} ms` : ""}:`, entry.data);
    entry.send();
  }
}
