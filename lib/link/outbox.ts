import { type ForeignCommand, foreignCommandIn } from "./blockers";
import { BusyTimes, LIKELY_DEAF_MS } from "./busy-times";
import { END_SYSEX, REPORT_VERSION, type Outgoing } from "./traffic";
import { TIMER_MS } from "./timer";
import type { Window } from "./window";

/** No write waits longer than this for an acknowledgement that is due, since it may be one that stops a motor. */
const LONGEST_HOLD_MS = 60;

/** Pauses never make a write later than this and a round trip, so that the line cannot grow without end. */
const LATEST_MS = 100;

/** A write that is held for longer than this is later than a sketch would expect. */
export const NOTICED_MS = 30;

/** With a shorter round trip than this, so long a hold means that the host has stalled or a reply was lost. */
const SLOW_LINK_MS = 10;

interface Entry extends Outgoing {
  /** The count of bytes written, up to its end. */
  position: number;
  /** For a display's message, the count of bytes that the board must carry out before its turn begins, or else 0. */
  follows?: number;
  command?: ForeignCommand;
  /** When it would have started and ended on the wire of a board with no display. */
  dueAt: number;
  dueEnd: number;
}

/** A write that has left, with the time at which its last byte was on the wire. */
type Left = Entry & { leftAt: number };

export interface OutboxEvents {
  /** Sends a version query. */
  ask(): void;
  /** The last write that was held has left. */
  emptied(): void;
  /** A slow link has made another component's write wait for long enough to be noticed. */
  heldUp(): void;
}

/**
 * All that is written to a board with a display on it leaves through here, unchanged and in order. Most of it leaves at
 * once. A write is held while it could be lost: because an unknown command may have made the board deaf, or because
 * the display's bytes have left it too little of the receive buffer.
 */
export class Outbox {
  readonly #window: Window;
  readonly #events: OutboxEvents;
  readonly #busyTimes = new BusyTimes();
  readonly #held: Entry[] = [];
  /** The queries that have left, each with the unknown command that it came straight after. */
  #queries: { position: number; leftAt: number; command?: number }[] = [];
  /** The last write that came, whether or not it has left. */
  #newest: Entry | undefined;
  /** The last write that left, the last unknown command that did, and the last message of a display. */
  #left: { any?: Left; command?: Left; display?: Left } = {};
  /** When the wire would be free, on a board with no display. */
  #dueAt = -Infinity;
  /** Another component's write has left late. That is told only if the board then proves to be answering. */
  #wasLate = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(window: Window, events: OutboxEvents) {
    this.#window = window;
    this.#events = events;
  }

  get isEmpty(): boolean {
    return this.#held.length === 0;
  }

  /** Whether the board is known to hear what is written now. */
  get isClear(): boolean {
    return this.isEmpty && !this.#isPending(this.#left.command);
  }

  /** How long what is written now has to wait for the wire. */
  get backlogMs(): number {
    return Math.max(0, (this.#left.any?.leftAt ?? 0) - performance.now());
  }

  /** Takes a display's message if `follows` is given, and otherwise anyone's write. */
  add(write: Outgoing, follows?: number): void {
    const { data } = write;
    const isOthers = follows === undefined && !isQuery(data);
    const command = isOthers ? foreignCommandIn(data) : undefined;
    if (isOthers && this.#needsQueryBefore(data, command)) this.#events.ask();

    const dueAt = Math.max(this.#dueAt, performance.now());
    const dueEnd = dueAt + this.#window.wireMs(data.length);
    if (isOthers) this.#dueAt = dueEnd;
    const entry = { ...write, position: this.#window.sent + data.length, follows, command, dueAt, dueEnd };
    // One byte is as much as a deaf board is sure to keep.
    if (command) queueMicrotask(() => this.#newest === entry && this.#events.ask());
    this.#newest = entry;
    if (this.isEmpty && this.#leavesAt(entry) <= performance.now()) return this.#send(entry);
    if (this.#held.push(entry) === 1) this.#sendWhatMayLeave();
  }

  /** The window has had an acknowledgement. */
  acknowledged(): void {
    const [now, done, last] = [performance.now(), this.#window.acknowledged, this.#left.any];
    const answered = this.#queries.find(({ position }) => position === done);
    if (answered) this.#busyTimes.timed(now - answered.leftAt, answered.command);
    // Beside a steady stream of unknown commands the link is never idle, which is when the pacer times it.
    if (answered && !answered.command && this.#left.command)
      this.#window.timedRoundTrip(now - answered.leftAt);
    this.#queries = this.#queries.filter(({ position }) => position > done);
    // A board on native USB is quicker than its baud rate.
    if (last)
      last.leftAt = Math.min(last.leftAt, now + this.#window.wireMs(Math.max(0, last.position - done)));
    if (last && this.isEmpty) this.#dueAt = Math.min(this.#dueAt, last.leftAt);
    this.#sendWhatMayLeave();
    if (this.#wasLate && this.#busyTimes.roundTripMs >= SLOW_LINK_MS) this.#events.heldUp();
    this.#wasLate = false;
  }

  /** No acknowledgement will come for what has left. What is held leaves now, unless the port has closed. */
  release(portIsOpen: boolean): void {
    clearTimeout(this.#timer);
    for (const entry of this.#held.splice(0)) (portIsOpen ? entry.send : entry.drop)();
    this.#queries = [];
    this.#left = {};
    this.#newest = undefined;
    this.#wasLate = false;
  }

  /** A write can only be let go by an acknowledgement if a query goes ahead of it. */
  #needsQueryBefore(data: Uint8Array, command: ForeignCommand | undefined): boolean {
    const newest = this.#newest;
    // A query must not come into the middle of a message that is written in pieces.
    if (!newest || data[0] < 0x80 || data[0] === END_SYSEX) return false;
    if (newest.command) return newest.command.deafens || newest.command.id !== command?.id;
    return newest.follows !== undefined && this.#window.mayStall;
  }

  /** What a timer was late by is made up for in the next pause, or it would add up from one command to the next. */
  #sendWhatMayLeave(lateMs = 0): void {
    clearTimeout(this.#timer);
    if (this.isEmpty) return;
    for (let entry; (entry = this.#held.at(0)); this.#send(entry, lateMs)) {
      const at = this.#leavesAt(entry);
      const wake = () => this.#sendWhatMayLeave(Math.min(performance.now() - at, TIMER_MS));
      if (at > performance.now())
        return void (this.#timer = setTimeout(wake, Math.ceil(at - performance.now())));
      this.#held.shift();
      const isOthers = entry.follows === undefined && !isQuery(entry.data);
      this.#wasLate ||= isOthers && performance.now() - entry.dueAt > NOTICED_MS;
    }
    this.#events.emptied();
  }

  #send(entry: Entry, lateMs = 0): void {
    const before = this.#left.any;
    const leftAt = performance.now() + this.backlogMs + this.#window.wireMs(entry.data.length);
    const left = (this.#left.any = { ...entry, leftAt });
    if (entry.follows !== undefined) this.#left.display = left;
    // The board starts on a command once it has finished with the display's packets.
    if (entry.command)
      this.#left.command = { ...left, leftAt: Math.max(leftAt - lateMs, this.#window.doneAt) };
    if (isQuery(entry.data))
      this.#queries.push({ position: entry.position, leftAt, command: before?.command?.id });
    entry.send();
  }

  /** When the first write in line may leave, unless an acknowledgement lets it go sooner. */
  #leavesAt(entry: Entry): number {
    const { any } = this.#left;
    if (!any) return 0;
    // Only the first message of a turn waits. The rest go with it.
    if (entry.follows !== undefined)
      return any.position === entry.follows && this.#isPending(any) ? this.#giveUpOn(any) : 0;
    if (isQuery(entry.data) && (any.command || any.follows !== undefined)) return 0;
    const latest = entry.dueAt + this.#busyTimes.roundTripMs + LATEST_MS;
    return Math.max(Math.min(this.#heardAt(entry), latest), this.#hasRoomAt(entry));
  }

  /** When the board hears again after the last unknown command. */
  #heardAt(entry: Entry): number {
    const last = this.#left.command;
    if (!last?.command || !this.#isPending(last)) return 0;
    const { id, deafens } = last.command;
    const busyMs = this.#busyTimes.of(id);
    const gapMs = entry.dueAt - last.dueEnd;
    // The display's bytes may have delayed the command, and must not use up the pause that the sketch made after it.
    const pauseEnds = gapMs > 0 ? last.leftAt + Math.min(gapMs, busyMs) : 0;
    // A component knows what may follow its own commands. Any other write is kept from being lost, or from arriving
    // in part and moving the display's pins.
    if (entry.command?.id === id && (gapMs > 0 || !deafens)) return pauseEnds;
    const deafUntil = last.leftAt + Math.min(LIKELY_DEAF_MS, Math.max(busyMs, gapMs));
    return Math.max(pauseEnds, deafUntil);
  }

  /** When the display's bytes can no longer make this write overflow the receive buffer. */
  #hasRoomAt({ position }: Entry): number {
    const last = this.#left.display;
    if (!last || !this.#isPending(last) || this.#window.fits(position)) return 0;
    return this.#window.mayStall ? this.#giveUpOn(last) : this.#window.keepsUpAt;
  }

  #isPending(left: Left | undefined): boolean {
    return left !== undefined && left.position > this.#window.acknowledged;
  }

  #giveUpOn({ leftAt }: Left): number {
    return leftAt + this.#busyTimes.roundTripMs + LONGEST_HOLD_MS;
  }
}

function isQuery(data: Uint8Array): boolean {
  return data.length === 1 && data[0] === REPORT_VERSION;
}
