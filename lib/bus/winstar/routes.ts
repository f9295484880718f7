import { pinsOf } from "../../link/board-state";
import type { BackpackBus } from "../backpack-bus";
import { type Bus, type Light, SHORT_MS } from "../bus";
import { I2C_BYTE_MS, type I2cBus } from "../i2c-bus";
import { hostOf, type Io, isFirmata } from "../../link/io";
import { type Pacing, ParallelBus, type ParallelWiring } from "../parallel-bus";
import { channelOf } from "./channel";
import { defineBus, holdPin, startCl, writeI2c } from "./commands";
import { type Notice, WinstarBus } from "./winstar-bus";

/** A byte and its acknowledge bit at 100 kHz. From version 2 on, no interrupt comes between two bytes. */
const i2cByteMs = (version: number) => (version < 2 ? I2C_BYTE_MS : 0.096);

/** A bus on a board's pins, which uses WinstarFirmata if the board has it. */
export function busOnPins(io: Io, wiring: ParallelWiring, pacing: Pacing, notice: Notice): Bus {
  const stock = new ParallelBus(io, wiring, pacing);
  if (!isFirmata(io)) return stock;
  const { en, en2, control, data, rw, rst, cl } = wiring;
  // Setting up is done again in a packet, where a lost byte is noticed. E falls before R/W does.
  const definition = [
    ...(rst === undefined ? [] : holdPin(rst, 1)),
    ...(rw === undefined ? [] : [en, en2, rw].flatMap((pin) => (pin === undefined ? [] : holdPin(pin, 0)))),
    ...(cl === undefined ? [] : startCl(cl)),
    ...defineBus(wiring),
  ];
  return new WinstarBus(io, {
    stock,
    plain: new ParallelBus(io, { ...wiring, cl: undefined }, "round-trip"),
    definition: () => definition,
    coversMs: 0,
    byteMs(version, repeatsLast) {
      if (data.length === 4) return version < 2 ? 0.07 : 0.03;
      return version >= 2 ? 0.024 : repeatsLast ? 0.023 : 0.045;
    },
    notice,
    beforeRead: () => pinsOf(io).forgetLevels?.(control),
    warning: cl === undefined ? undefined : () => channelOf(io).pwmWarning(),
  });
}

/** The same for a controller that speaks I2C itself. Only one that is never busy gets its bytes in packets. */
export function busOnI2c(board: Io, i2c: I2cBus, notice: Notice): Bus {
  const io = hostOf(board);
  if (!isFirmata(io)) return i2c;
  return new WinstarBus(io, {
    stock: i2c,
    plain: i2c,
    i2c,
    coversMs: 0,
    byteMs: notice.writes.every(({ busyMs }) => busyMs === 0) ? i2cByteMs : undefined,
    notice,
  });
}

/** The same for a backpack, which is also the light. */
export function busOnBackpack(board: Io, backpack: BackpackBus, notice: Notice): { bus: Bus; light: Light } {
  const io = hostOf(board);
  if (!isFirmata(io)) return { bus: backpack, light: backpack };
  const i2cBytes = backpack.frame.between === undefined ? 4.3 : 9.5;
  const bus = new WinstarBus(io, {
    stock: backpack,
    plain: backpack,
    definition() {
      const { en, rs, data, ...expander } = backpack.frame;
      return defineBus({ en, control: [rs], data }, expander);
    },
    coversMs: SHORT_MS,
    byteMs: () => i2cBytes * I2C_BYTE_MS,
    notice,
  });
  const light: Light = {
    dims: backpack.dims,
    get colour() {
      return backpack.colour;
    },
    set colour(colour) {
      backpack.colour = colour;
    },
    forget: () => backpack.forget(),
    *show(level) {
      if (!bus.found) return yield* backpack.show(level);
      // In an ordinary message a wrong bit could strobe E or spoil a register, and nothing would notice.
      const commands = backpack
        .transfersFor(level)
        .flatMap((bytes) => writeI2c(backpack.frame.address, bytes));
      if (commands.length > 0) yield* bus.send(commands, commands.length * I2C_BYTE_MS);
    },
  };
  return { bus, light };
}
