/** Makes the parts that a board has, once for each board, and hands each the others that it needs. */
import type { DisplayConfig } from "../catalog/display-config";
import { Connection } from "./connection";
import { FirmataPacer } from "./firmata-pacer";
import { type FirmataIo, hostOf, type Io, isFirmata } from "./io";
import { Ledger } from "./ledger";
import { Link } from "./link";
import { TimerPacer } from "./pacer";
import { PinStates } from "./pin-state";
import { type Pins, PortPins, SinglePins } from "./pins";
import { Probes } from "./probes";
import { trace } from "./trace";
import { Traffic } from "./traffic";
import { usbIdOf } from "./usb-id";
import { Window } from "./window";

const made = new WeakMap<Io, Map<unknown, unknown>>();

/** What `make` gives for this board. It is called once for each board. */
export function perBoard<Board extends { io: Io }, Part>(board: Board, make: (board: Board) => Part): Part {
  const parts = made.get(board.io) ?? new Map<unknown, unknown>();
  made.set(board.io, parts);
  if (!parts.has(make)) parts.set(make, make(board));
  return parts.get(make) as Part;
}

/** What only a board that speaks Firmata has. From the first call on, all that is written to it is watched. */
export const firmataOf = (io: FirmataIo): FirmataState => perBoard({ io }, makeFirmata);

/** An `Expander` has pins of its own, and its host's link. */
export const linkOf = (io: Io): Link => perBoard({ io: hostOf(io) }, makeLink);
export const pinsOf = (io: Io): Pins => perBoard({ io }, makePins);

/** The open displays. */
export const displaysOn = (io: Io): Map<object, DisplayConfig> => perBoard({ io }, makeDisplays);

export type FirmataState = Readonly<ReturnType<typeof makeFirmata>>;

function makeFirmata({ io }: { io: FirmataIo }) {
  const connection = new Connection(io);
  const traffic = new Traffic(io, () => connection.emit("reset"));
  const ledger: Ledger = new Ledger(
    (bytes) => window.wireMs(bytes),
    (bytes) => window.firstWireMs(bytes),
  );
  const window = new Window(io, ledger);
  traffic.on("i2cReply", () => window.heardI2c());
  connection.on("reset", () => window.reset()).on("broken", ({ message }) => trace(message));
  for (const event of ["reset", "outage", "reopened"] as const) connection.on(event, () => trace(event));
  const parts = { io, connection, traffic, ledger, window, pinStates: new PinStates(io, traffic) };
  const { firmware, transport, pins } = io;
  trace(JSON.stringify({ firmware, baudRate: transport.baudRate, usb: usbIdOf(io).id, pins: pins.length }));
  const link = new Link(io, (events) => new FirmataPacer(parts, events));
  return { ...parts, link, probes: new Probes(io, parts) };
}

function makeLink({ io }: { io: Io }): Link {
  return isFirmata(io) ? firmataOf(io).link : new Link(io, (events) => new TimerPacer(events));
}

function makePins({ io }: { io: Io }): Pins {
  const host = hostOf(io);
  if (!isFirmata(io)) return new SinglePins(io, isFirmata(host) ? firmataOf(host).connection : undefined);
  const { connection, traffic, pinStates } = firmataOf(io);
  return new PortPins(io, connection, traffic, pinStates);
}

function makeDisplays(): Map<object, DisplayConfig> {
  return new Map();
}
