import { hex } from "../checks";
import { displaysOn } from "../link/board-state";
import { START_SYSEX } from "../link/traffic";
import { isOnI2c } from "./earlier-writes";
import { type Component, five, type FiveBoard } from "./five";
import { I2C, i2cKindOf, ONE_WIRE } from "./wanted-board";

/** Text, a second serial port, steppers and 1-Wire. Their settings are put back. */
const KNOWN_SYSEX = [0x60, 0x62, 0x71, 0x72, ONE_WIRE];

/**
 * Knows what a restart may have lost for good. A write to an I2C chip or to another firmware may be a setting or a
 * command to move, so it is never repeated.
 */
export class LostSettings {
  readonly #board: FiveBoard;
  /** The component of each I2C address, where that is known. */
  readonly #owners = new Map<number, Component | undefined>();
  readonly #writtenTo = new Set<number>();
  readonly #commands = new Set<number>();
  /** Nothing is known of what these wrote. */
  readonly #earlier: Component[];

  constructor(board: FiveBoard) {
    this.#board = board;
    this.#earlier = board.register.filter((it) => isOnI2c(it) && !displaysOn(board.io).has(it));
  }

  /** Takes each message of the sketch's, and whether the wanted board stands for it. */
  note(data: Buffer, isWanted: boolean): void {
    const [[command, sysex, address], kind] = [data, i2cKindOf(data)];
    if (kind === I2C.write) this.#writtenTo.add(address);
    else if (!isWanted && command === START_SYSEX && !KNOWN_SYSEX.includes(sysex)) this.#commands.add(sysex);
    if (kind === undefined || this.#owners.has(address)) return;
    // A component first talks to its chip in its constructor, when it is the newest.
    const newest = this.#board.register.at(-1);
    const isIts = newest && isOnI2c(newest) && (newest.address ?? address) === address;
    this.#owners.set(address, isIts && ![...this.#owners.values()].includes(newest) ? newest : undefined);
  }

  /** The end of the warning for a restart. */
  toString(): string {
    const { register, io } = this.#board;
    const chips = [
      ...register.filter((it) => isChipOnPins(it) && !displaysOn(io).has(it)).map(nameOf),
      ...this.#earlier.map(nameOf),
      ...[...this.#owners]
        .filter(([address]) => this.#writtenTo.has(address))
        .map(([address, it]) => (it ? nameOf(it) : `the I2C chip at ${hex(address)}`)),
    ];
    const others = [
      ...register.filter((it) => it instanceof five().Stepper).map(() => "a Stepper's move"),
      ...[...this.#commands].map((id) =>
        id === 0x51 ? "a NeoPixel strip" : `the plugin with the command ${hex(id)}`,
      ),
    ];
    const list = (names: string[]) => new Intl.ListFormat("en-GB").format(new Set(names));
    return [
      chips.length > 0 ? ` If its power failed, this has lost its settings: ${list(chips)}.` : "",
      others.length > 0 ? ` This cannot be brought back: ${list(others)}.` : "",
      chips.length + others.length > 0 ? " To set that up, start the sketch again." : "",
    ].join("");
  }
}

/** Such a chip is set up by levels on ordinary pins, of which only the last are put back. */
function isChipOnPins(component: Component): boolean {
  const { LCD, LedControl, ShiftRegister } = five();
  return !isOnI2c(component) && [LCD, LedControl, ShiftRegister].some((kind) => component instanceof kind);
}

function nameOf(component: Component): string {
  const { controller } = component;
  return `the ${component.constructor.name}${typeof controller === "string" ? ` (${controller})` : ""}`;
}
