/** The one owner of all that is known of a board. Each piece is made on first use, and only its own class changes it. */
import { EventEmitter } from "node:events";
import type { DisplayConfig } from "../catalog/display-config";
import { type BoardKind, kindOfFirmata } from "./board-kinds";
import { type FirmataIo, hostOf, type Io, isFirmata } from "./io";
import { Connection } from "./connection";
import { FirmataPacer } from "./firmata-pacer";
import { Link } from "./link";
import { TimerPacer } from "./pacer";
import { PinStates } from "./pin-state";
import { Probes } from "./probes";
import { Traffic } from "./traffic";
import { Window } from "./window";
import { type Pins, PortPins, SinglePins } from "./pins";
import { lookUpUsbId, type UsbId } from "./usb-id";
import { Channel } from "../bus/winstar/channel";

/** What every board has, whatever its IO plugin. An `Expander` has pins of its own, and its host's link. */
class BoardState {
  /** The open displays. */
  readonly displays = new Map<object, DisplayConfig>();
  readonly #io: Io;
  readonly #pieces = new Map<unknown, unknown>();
  #firmata: FirmataState | undefined;
  #link: Link | undefined;
  #pins: Pins | undefined;

  constructor(io: Io) {
    this.#io = io;
  }

  get firmata(): FirmataState {
    return (this.#firmata ??= new FirmataState(this.#io as FirmataIo));
  }

  get link(): Link {
    const io = this.#io;
    return (this.#link ??= new Link(io, (events) =>
      isFirmata(io) ? new FirmataPacer(this.firmata, events) : new TimerPacer(events),
    ));
  }

  get pins(): Pins {
    const [io, host] = [this.#io, hostOf(this.#io)];
    return (this.#pins ??= isFirmata(io)
      ? new PortPins(this.firmata)
      : new SinglePins(io, isFirmata(host) ? firmataOf(host) : undefined));
  }

  piece<Board, Piece>(make: (board: Board) => Piece, board: Board): Piece {
    if (!this.#pieces.has(make)) this.#pieces.set(make, make(board));
    return this.#pieces.get(make) as Piece;
  }
}

interface BoardEvents {
  /** The board has lost its pin modes: it restarted, or the sketch told it to. */
  reset: [];
  /** The board may have restarted unheard: it was silent for long enough, or its port opened again. */
  outage: [];
  /** The process is ending, so nothing can wait any more. */
  end: [];
}

/** What only a board that speaks Firmata has. */
export class FirmataState extends EventEmitter<BoardEvents> {
  readonly io: FirmataIo;
  #usb: UsbId | undefined;
  #connection: Connection | undefined;
  #traffic: Traffic | undefined;
  #window: Window | undefined;
  #pinStates: PinStates | undefined;
  #probes: Probes | undefined;
  #channel: Channel | undefined;
  #i2cComplaints = 0;

  constructor(io: FirmataIo) {
    super();
    this.io = io;
    this.setMaxListeners(0);
    io.on("string", (text: string) => (this.#i2cComplaints += Number(/too (few|many) bytes/i.test(text))));
  }

  get usb(): UsbId {
    return (this.#usb ??= lookUpUsbId(this.io));
  }

  get kind(): BoardKind | undefined {
    return kindOfFirmata(this.io, this.usb.id);
  }

  get connection(): Connection {
    return (this.#connection ??= new Connection(this.io));
  }

  get traffic(): Traffic {
    return (this.#traffic ??= new Traffic(this.io, () => this.emit("reset")));
  }

  get window(): Window {
    return (this.#window ??= new Window(this));
  }

  get pinStates(): PinStates {
    return (this.#pinStates ??= new PinStates(this.io, this.traffic));
  }

  get probes(): Probes {
    return (this.#probes ??= new Probes(this.io, this.window));
  }

  get channel(): Channel {
    return (this.#channel ??= new Channel(this, linkOf(this.io)));
  }

  /** How often the board has said that no chip answered an I2C read. PingFirmata says "many" for "few". */
  get i2cComplaints(): number {
    return this.#i2cComplaints;
  }

  /** Makes every piece forget what a restart would have undone. */
  suspectRestart(): void {
    this.emit("outage");
  }

  /** Lets every write that is held leave now, and holds no more. */
  end(): void {
    this.emit("end");
  }
}

const states = new WeakMap<Io, BoardState>();

function stateOf(io: Io): BoardState {
  const state = states.get(io) ?? new BoardState(io);
  states.set(io, state);
  return state;
}

/** A piece that a higher layer keeps for a board. `make` is called once for each board. */
export function perBoard<Board extends { io: Io }, Piece>(
  board: Board,
  make: (board: Board) => Piece,
): Piece {
  return stateOf(board.io).piece(make, board);
}

export function displaysOn(io: Io): Map<object, DisplayConfig> {
  return stateOf(io).displays;
}

export function firmataOf(io: FirmataIo): FirmataState {
  return stateOf(io).firmata;
}

export function linkOf(io: Io): Link {
  return stateOf(hostOf(io)).link;
}

export function pinsOf(io: Io): Pins {
  return stateOf(io).pins;
}
