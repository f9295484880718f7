/** Tells WinstarFirmata how to make the board safe by itself, for when the computer falls silent. */
import { channelOf } from "../bus/winstar/channel";
import { holdPin, writeAnalog } from "../bus/winstar/commands";
import type { FailsafePart } from "../bus/winstar/failsafe";
import { identify, keepAliveOf } from "../bus/winstar/keep-alive";
import { hex } from "../checks";
import { firmataOf } from "../link/board-state";
import type { FirmataIo } from "../link/io";
import { SET_PIN_MODE, START_SYSEX, WINSTAR_SYSEX } from "../link/traffic";
import type { Guarded } from "./endings";
import { five } from "./five";
import { filterWrites } from "./intercept";
import { type Mover, type PinWrite, type SafeWrite, sequenceIn } from "./safety";

const TIMED_OUT =
  "The board heard nothing from the computer for 2 seconds, and made itself safe. That happens when the computer " +
  "sleeps, or when the sketch is busy for so long without an await.";

const [ANALOG_MESSAGE, EXTENDED_ANALOG] = [0xe0, 0x6f];

/** What Johnny-Five keeps on a `Motor`, an `ESC` or a `Servo`. */
interface Settings {
  io: unknown;
  /** Only one on an I2C chip has it, and only one on an EV3 shield has no number for a pin. */
  address?: number;
  pin: number;
  pins: { pwm: number; dir?: number };
  invertPWM: boolean;
  neutral: number;
  deadband: [number, number];
  range: [number, number];
  degreeRange: [number, number];
  pwmRange: [number, number];
  offset: number;
  invert: boolean;
}

export function armTimeout({ board, safety, restarts, events }: Guarded, io: FirmataIo): void {
  const [{ connection, link, traffic }, keepAlive, channel] = [firmataOf(io), keepAliveOf(io), channelOf(io)];
  const warned = new Set<string>();
  const warnOnce = (name: string, why: string) => {
    if (!warned.has(name))
      board.warn("failsafe", `If the computer goes away, the board will leave out ${name}. ${why}`);
    warned.add(name);
  };
  let [moverCount, isDue] = [0, false];

  const update = (isUrgent = false) => {
    const { movers } = safety;
    const stops = movers.map((mover) => stopOf(mover, io));
    const parts = [...stops, ...partsOf(safety.writes)];
    moverCount = movers.length;
    channel.setSafeWrites(parts.filter(({ commands }) => commands.length > 0));
    if (!channel.identity?.features) return;
    if (isUrgent) channel.storeFailsafeNow();
    for (const { name } of parts.filter(({ commands }) => commands.length === 0))
      warnOnce(
        name,
        "By itself it can only set its own pins. Let a relay on one of those cut that part's power.",
      );
  };
  // Johnny-Five has no event for a new component, but each sets a pin or a chip up as it is made.
  traffic.on("write", ([command, id]) => {
    if (isDue || (command !== SET_PIN_MODE && (command !== START_SYSEX || id === WINSTAR_SYSEX))) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      if (safety.movers.length !== moverCount) update();
    });
  });
  // A motor's stop is on the board before its first speed is.
  filterWrites(io, ([command, id], bySketch) => {
    const isLevel = command === START_SYSEX ? id === EXTENDED_ANALOG : (command & 0xf0) === ANALOG_MESSAGE;
    if (bySketch && isLevel && safety.movers.length !== moverCount) update(true);
    return true;
  });
  safety.on("added", () => update(true));
  safety.hasTimeout = async () => (await identify(io))?.features !== undefined;
  channel
    .on("identified", () => queueMicrotask(update))
    .on("leftOut", (names) => {
      for (const name of names) warnOnce(name, "It has no room for more. A Mega has three times an Uno's.");
    });
  keepAlive.onTimeout = () => {
    restarts?.restart(TIMED_OUT);
    connection.emit("outage");
    link.startOver();
  };
  events.once("exit", () => keepAlive.disarm());
}

/** What its `stop()` writes. There is no command if that is not on the board's own pins. */
function stopOf(mover: Mover, io: FirmataIo): FailsafePart {
  const { Motor, ESC } = five();
  const it = mover as unknown as Settings;
  const [kind, pin] =
    mover instanceof Motor ? ["Motor", it.pins.pwm] : [mover instanceof ESC ? "ESC" : "Servo", it.pin];
  const chip = it.address === undefined ? "" : ` of the I2C chip at ${hex(it.address)}`;
  const name = `the stop of the ${kind} on pin ${pin}${chip}${it.io === io ? "" : " of an Expander"}`;
  if (it.io !== io || chip || !Number.isInteger(Number(pin))) return { name, commands: [] };
  const level = (value: number) => writeAnalog(Number(pin), Math.trunc(value));
  if (kind !== "Motor") return { name, commands: [level(kind === "ESC" ? it.neutral : stillPulseOf(it))] };
  if (!it.invertPWM) return { name, commands: [level(0)] };
  // Which level stops such a motor depends on its direction at the time. With both pins low it stands still.
  const { dir } = it.pins;
  return {
    name,
    commands: dir === undefined ? [level(io.RESOLUTION?.PWM ?? 255)] : [level(0), holdPin(Number(dir), 0)],
  };
}

/** In microseconds, as a continuous servo's `stop()` works it out. */
function stillPulseOf({ deadband, range, offset, invert, degreeRange, pwmRange }: Settings): number {
  const [[low, high], [shortest, longest]] = [degreeRange, pwmRange];
  const middle = Math.round((deadband[0] + deadband[1]) / 2);
  const degrees = Math.min(Math.max(middle, range[0]), range[1]) + offset;
  return shortest + ((invert ? high - degrees : degrees - low) * (longest - shortest)) / (high - low);
}

/** A pin that goes up and down, as a shift register's does, belongs to a sequence that is done wholly or not at all. */
function partsOf(writes: readonly SafeWrite[]): FailsafePart[] {
  const onPins = writes.filter((write) => write.kind !== "other");
  const sequence = sequenceIn(writes);
  const steady = new Map(
    onPins.filter((write) => !sequence.includes(write)).map((write) => [write.pin, write]),
  );
  const pins = [...new Set(sequence.map(({ pin }) => pin))].join(", ");
  return [
    ...[...steady].map(([pin, write]) => ({
      name: `the failsafe's write to pin ${pin}`,
      commands: [commandOf(write)],
    })),
    ...(pins
      ? [{ name: `the failsafe's writes to the pins ${pins}`, commands: sequence.map(commandOf) }]
      : []),
    ...writes.flatMap((write) => (write.kind === "other" ? { name: write.name, commands: [] } : [])),
  ];
}

function commandOf({ kind, pin, value }: PinWrite): number[] {
  return kind === "digital" ? holdPin(pin, value ? 1 : 0) : writeAnalog(pin, Math.trunc(value));
}
