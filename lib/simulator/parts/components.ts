import {
  contact,
  encoder,
  fiveKeypad,
  type FiveKeypad,
  i2cKeypad,
  keypadShield,
  knob,
  ladder,
} from "./inputs";
import { led, motor, piezo, relay, rgb, servo } from "./outputs";
import { type Wired, FULL_SCALE, type Pins } from "./part";

interface OnPin {
  pin: number;
  controller?: unknown;
}

type Wire = (pins: Pins, component: never) => Wired | Wired[];

/** By the name of the component's class, which holds for every copy of Johnny-Five and of this package. */
const BY_CLASS: Record<string, Wire> = {
  Button: (pins, button: OnPin & { downValue: number }) =>
    String(button.controller).toUpperCase() === "TINKERKIT"
      ? { ...ladder(pins, pins.analog[button.pin], [["", FULL_SCALE]], 0), kind: "button", keys: undefined }
      : contact(pins, "button", button.pin, () => button.downValue),
  Switch: (pins, toggle: OnPin & { closeValue: number }) =>
    contact(pins, "switch", Number(toggle.pin), () => toggle.closeValue),
  KeypadShield: (pins, { pin, address }: OnPin & { address?: number }) =>
    address === undefined ? keypadShield(pins, pin) : i2cKeypad(pins, address),
  Keypad: (pins, keypad: OnPin & FiveKeypad) =>
    keypad.pin === undefined ? [] : fiveKeypad(pins, pins.analog[keypad.pin], keypad),
  RotaryEncoder: (pins, { pins: { a, b }, select }: { pins: { a: number; b: number }; select?: OnPin }) => ({
    ...encoder(pins, [a, b]),
    switchPin: select && pins.label(select.pin),
  }),
  Joystick: (pins, stick: { pins?: number[] }) =>
    (stick.pins ?? []).map((axis) => knob(pins, pins.analog[axis], FULL_SCALE >> 1)),
  Led: led,
  Pin: (pins, { addr, mode }: { addr: number; mode: number }) => (mode === 1 ? led(pins, { pin: addr }) : []),
  RGB: rgb,
  Servo: servo,
  Motor: motor,
  Relay: relay,
  Piezo: piezo,
};

/** What stands on the bench for a component. A sketch's own subclass counts as the class that it extends. */
export function wiredFor(pins: Pins, component: object): Wired[] {
  let kind: unknown = component.constructor;
  while (typeof kind === "function" && !Object.hasOwn(BY_CLASS, kind.name))
    kind = Object.getPrototypeOf(kind);
  try {
    return typeof kind === "function" ? [BY_CLASS[kind.name](pins, component as never)].flat() : [];
  } catch {
    // A component whose constructor threw, as after a slip in the REPL, stays registered and half made.
    return [];
  }
}
