import { DATA_LINES } from "../../lib/catalog/headers";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { configOf } from "../support/configs";

/** A module whose pins the spec moves itself. Each `set` comes `ms` after the last. */
export function onPins(named, controls, extra = {}) {
  const wires = Object.fromEntries(
    [...DATA_LINES, "E", "R/W", ...controls].map((signal, pin) => [signal, pin]),
  );
  const breadboard = new Breadboard(20);
  const glass = breadboard.wire(configOf(named, { wires, ...extra }));
  let now = 0;
  const set = (levels, ms = 0.1) =>
    breadboard.pins.drive(
      Object.entries(levels).map(([signal, level]) => [wires[signal], level]),
      (now += ms),
    );
  const data = (level) => Object.fromEntries(DATA_LINES.map((line, bit) => [line, level(bit)]));
  const write = (control, ...bytes) => {
    for (const byte of bytes)
      for (const levels of [
        { ...control, "R/W": 0 },
        { ...data((bit) => (byte >> bit) & 1), E: 1 },
        { E: 0 },
      ])
        set(levels);
  };
  const read = (control, ms = 0.1) => {
    for (const levels of [{ ...data(() => "float"), ...control, "R/W": 1 }, { E: 1 }]) set(levels, ms);
    const byte = DATA_LINES.reduce((bits, _, pin) => bits | (breadboard.pins.levelOf(pin) << pin), 0);
    set({ E: 0 }, ms);
    return byte;
  };
  return {
    breadboard,
    glass,
    set,
    write,
    read,
    faults: () => breadboard.faults.all.map(({ message }) => message),
  };
}
