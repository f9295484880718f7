import { hex } from "../checks";
import type { DisplayConfig } from "../catalog/display-config";
import { lightsOf, onKeypadShield, type Signal, wiresOf } from "../catalog/headers";
import { displaysOn, firmataOf } from "../link/board-state";
import { boardOf } from "../link/board-kinds";
import { hasMode, hostOf, type Io, isFirmata, MODE } from "../link/io";
import { allBoards, type Component, type FiveBoard } from "./five";
import { pinLabel } from "./pin-names";

const COLOURS = ["the red light", "the green light", "the blue light"] as const;

type Use = Signal | "the backlight" | (typeof COLOURS)[number] | "the I2C bus";

function usesOf(io: Io, config: DisplayConfig): [Use, number][] {
  const uses: [Use, number][] = wiresOf(config.wires);
  const names = config.rgb ? COLOURS : (["the backlight"] as const);
  lightsOf(config).forEach(({ pin }, i) => uses.push([names[i], pin]));
  if (config.i2c) for (const pin of boardOf(io)?.i2c ?? []) uses.push(["the I2C bus", pin]);
  return uses;
}

/** A module ignores these lines while its own E is low, so displays may share them in any role. */
function isBusLine(use: Use): boolean {
  return /^(DB\d|RS|A0|CS\d)$/.test(use);
}

/** Refuses a pin that is given twice, or that another display cannot share, or that would harm a part. */
export function checkClaim(io: Io, config: DisplayConfig): void {
  const uses = usesOf(io, config);
  for (const [use, pin] of uses) {
    const [first] = uses.find(([, other]) => other === pin) ?? [use];
    if (first !== use) {
      throw new RangeError(
        `Pin ${pinLabel(io, pin)} is given for both ${first} and ${use}. Each needs its own pin.`,
      );
    }
  }
  checkReadWritePin(io, config);
  for (const other of displaysOn(io).values()) {
    const { i2c } = config;
    if (i2c && i2c.address === other.i2c?.address) {
      throw new RangeError(
        `Another display has the address ${hex(i2c.address)}. Move one of them and give its address, or close() the ` +
          `other display first. ${i2c.addresses.advice}`,
      );
    }
    for (const [otherUse, pin] of usesOf(io, other)) {
      const use = uses.find(([, own]) => own === pin)?.[0];
      if (!use || (isBusLine(use) && isBusLine(otherUse))) continue;
      if (use === "RST" && otherUse === "RST" && (i2c ?? other.i2c)) {
        throw new RangeError(
          `Pin ${pinLabel(io, pin)} is given for RST, as on another display. An OLED is reset each time it starts, which ` +
            "would blank the other. Give each its own pin.",
        );
      }
      if (use === otherUse && !/^E|light$/.test(use)) continue;
      throw new RangeError(
        `Pin ${pinLabel(io, pin)} is given for ${use}, but another display has it for ${otherUse}. Displays may ` +
          `share every bus line but E. ${moveOne(config, `Move ${use} to a free pin`)}, or close() the other display first.`,
      );
    }
  }
}

/** The I2C addresses that components other than displays are known to use. */
export function componentAddresses(io: Io): unknown[] {
  const host = hostOf(io);
  return [
    ...boardsOn(host).flatMap(({ register }) => register.map(({ address }) => address)),
    ...(isFirmata(host) ? firmataOf(host).traffic.i2cAddresses : []),
    // A component that came before anything here was watching shows by its read.
    ...host.eventNames().map((event) => Number(/^I2C-reply-(\d+)/.exec(String(event))?.[1])),
  ];
}

/** Those, and the open displays'. */
export function addressesInUse(io: Io): Set<unknown> {
  const displays = boardsOn(hostOf(io)).flatMap((board) => [...displaysOn(board.io).values()]);
  return new Set([...componentAddresses(io), ...displays.map(({ i2c }) => i2c?.address)]);
}

const boardsOn = (host: Io) => allBoards().filter((board) => hostOf(board.io) === host);

/** A display that was given no address takes the likeliest that is free. */
export function takeFreeAddress(io: Io, config: DisplayConfig): void {
  const { i2c } = config;
  if (!i2c?.isSought) return;
  const inUse = addressesInUse(io);
  i2c.address = [i2c.address, ...(i2c.addresses.usual ?? [])].find((it) => !inUse.has(it)) ?? i2c.address;
}

/** As it starts, Firmata holds every pin low but the analog ones. A module takes a floating R/W for a read. */
function checkReadWritePin(io: Io, config: DisplayConfig): void {
  const floats = (pin: number) => isFirmata(io) && io.analogPins?.includes(pin);
  const rw = config.wires["R/W"];
  if (rw === undefined || !floats(rw)) return;
  const taken = [config, ...displaysOn(io).values()].flatMap((each) =>
    usesOf(io, each).map(([, pin]) => pin),
  );
  const free = io.pins.findIndex(
    (state, pin) =>
      state?.mode === undefined && hasMode(io, pin, MODE.output) && !floats(pin) && !taken.includes(pin),
  );
  const advice =
    free < 0
      ? "Let it change places with a data wire that is on a pin with a plain number"
      : `Use pin ${free}`;
  throw new RangeError(
    `R/W must not be on the analog pin ${pinLabel(io, rw)}. That pin floats after a reset, and the display and the ` +
      `board can then both drive the data wires, which may harm them. ${advice}, or wire R/W to GND and leave rw out.`,
  );
}

function moveOne(config: DisplayConfig, usual: string): string {
  const fixed = onKeypadShield(config) || config.i2c?.form === "shield";
  return fixed ? "A shield's pins are fixed, so move the other part to a free pin" : usual;
}

/** The open display that drives the same module: the one with the same E, or the same address. */
export function displayWiredAs(io: Io, { wires, i2c }: DisplayConfig): object | undefined {
  const same = (other: DisplayConfig) =>
    i2c ? addressesOf(other).includes(i2c.address) : !other.i2c && other.wires.E === wires.E;
  // Two that are both looked for would be found at the same place.
  const addressesOf = ({ i2c: its }: DisplayConfig) => [
    its?.address,
    ...(its?.isSought && i2c?.isSought && its.chip === i2c.chip ? (its.addresses.usual ?? []) : []),
  ];
  return [...displaysOn(io)].find(([, other]) => same(other))?.[0];
}

export function claim(io: Io, display: object, config: DisplayConfig): void {
  displaysOn(io).set(display, config);
}

/** Returns the pins that no display uses any more. */
export function unclaim(io: Io, display: object): number[] {
  const before = displayPins(io);
  displaysOn(io).delete(display);
  const still = displayPins(io);
  return before.filter((pin) => !still.includes(pin));
}

/** The pins of the open displays. */
export function displayPins(io: Io): number[] {
  return [...displaysOn(io).values()].flatMap((config) => usesOf(io, config).map(([, pin]) => pin));
}

/** A warning for each of the display's pins that one of Johnny-Five's components has too. */
export function clashes(board: FiveBoard, config: DisplayConfig): string[] {
  const { io } = board;
  const others = board.register.filter((component) => !displaysOn(io).has(component));
  return usesOf(io, config).flatMap(([use, pin]) =>
    others
      // The bus is for sharing.
      .filter((component) => !(use === "the I2C bus" && "address" in component))
      .filter((component) => pinsUsedBy(io, component).includes(pin))
      .map(
        (component) =>
          `Pin ${pinLabel(io, pin)} is used for ${use} and also by a ${component.constructor.name}. ` +
          `${moveOne(config, "Move one of them to a free pin")}.`,
      ),
  );
}

function pinsUsedBy(io: Io, component: Component): unknown[] {
  if (component.expander) return [];
  if ("address" in component) return hostOf(io) === io ? (boardOf(io)?.i2c ?? []) : [];
  const pins: unknown[] = [
    component.pin,
    ...Object.values((component.pins ?? {}) as Record<string, unknown>),
  ];
  // Johnny-Five keeps "A2" as 2, so only the pin's mode can tell which of the two is meant.
  return pins.map((pin) => {
    const analog = typeof pin === "number" ? io.analogPins?.[pin] : undefined;
    if (analog === undefined) return pin;
    const mode =
      "pwm" in component || "isOn" in component ? MODE.output : (component.mode ?? io.pins[analog]?.mode);
    return mode === MODE.analog || (pin as number) < 2 ? analog : pin;
  });
}
