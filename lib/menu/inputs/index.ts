import type { Button } from "johnny-five";
import type { FiveBoard } from "../../board/five";
import { type Pin, pinLabel, resolvePin } from "../../board/pin-names";
import { checkBoolean, checkOptions, quote } from "../../checks";
import { type KeypadKey, KeypadShield } from "../keypad-shield";
import { attachButtons } from "./buttons";
import { type Controls, listen, type MenuKey, Repeater, type Stop } from "./controls";
import { attachEncoder } from "./encoder";
import { attachKeyboard } from "./keyboard";

/** `select`, and at least one of `up`, `down` and `encoder`. */
export interface MenuButtons {
  select: Button;
  up?: Button;
  down?: Button;
  /** Default: a long press of `select`. */
  back?: Button;
  /** The pins of a rotary encoder's A (CLK) and B (DT). Swap them if it turns the wrong way. */
  encoder?: readonly [a: Pin, b: Pin];
  /** For an encoder that needs two clicks to move one row. Default `false`. */
  halfSteps?: boolean;
}

export type MenuInput = KeypadShield | MenuButtons | "keyboard";

/**
 * An input that has been checked.
 * @internal
 */
export interface Input {
  /** It moves in one direction only, so lists and numbers must go round. */
  oneWay?: boolean;
  attach(controls: Controls): Stop[];
}

const BUTTONS = ["up", "down", "select", "back"] as const;

const KEYPAD: Record<KeypadKey, MenuKey> = {
  up: "up",
  down: "down",
  select: "select",
  right: "select",
  left: "back",
};

/** @internal */
export function inputOf(board: FiveBoard, input: MenuInput | undefined): Input {
  if (input === undefined) return { attach: () => [] };
  if (input === "keyboard") return { attach: (controls) => attachKeyboard(board, controls) };
  if (input instanceof KeypadShield) return { attach: (controls) => attachKeypad(input, controls) };
  if (typeof input !== "object" || input === null || Array.isArray(input) || "on" in input) {
    throw new TypeError(
      "input must be a new KeypadShield(), buttons as { up, down, select }, { encoder: [2, 3], select } or " +
        `"keyboard", not ${quote(input)}.`,
    );
  }
  checkButtons(input);
  const halfSteps = checkBoolean("input.halfSteps", input.halfSteps ?? false);
  const pins = input.encoder === undefined ? undefined : encoderPins(board, input);
  return {
    oneWay: !pins && !(input.up && input.down),
    attach: (controls) => [
      ...attachButtons(input, controls),
      ...(pins ? attachEncoder(board, pins, { halfSteps, select: input.select }, controls) : []),
    ],
  };
}

function attachKeypad(keypad: KeypadShield, controls: Controls): Stop[] {
  const repeater = new Repeater(controls);
  return [
    listen(keypad, "press", (key: KeypadKey) => repeater.press(KEYPAD[key])),
    listen(keypad, "release", () => repeater.release()),
    () => repeater.release(),
  ];
}

function checkButtons(input: MenuButtons): void {
  checkOptions("input", input, [...BUTTONS, "encoder", "halfSteps"]);
  for (const key of BUTTONS) {
    const button = input[key];
    if (button === undefined && key !== "select") continue;
    // An LED has on() too, and no listeners.
    if (typeof (button as { addListener?: unknown } | null | undefined)?.addListener !== "function")
      throw new TypeError(`input.${key} must be a button, such as new five.Button(4), not ${quote(button)}.`);
    const first = BUTTONS.find((other) => input[other] === button);
    if (first !== key) throw new RangeError(`One button is given for both input.${first} and input.${key}.`);
  }
  if (!input.up && !input.down && input.encoder === undefined)
    throw new TypeError("input has nothing that moves the marker. Give it down, up or encoder as well.");
}

function encoderPins({ io }: FiveBoard, { encoder, select }: MenuButtons): number[] {
  if (!Array.isArray(encoder) || encoder.length !== 2)
    throw new TypeError(`input.encoder must list two pins, as [2, 3] does, not ${quote(encoder)}.`);
  const pins = encoder.map((pin, i) => resolvePin(io, `The encoder's pin ${"AB"[i]}`, pin));
  const own = (select as { io?: unknown }).io === io ? select.pin : undefined;
  const twice = pins[0] === pins[1] ? pins[0] : pins.find((pin) => pin === own);
  if (twice === undefined) return pins;
  throw new RangeError(
    `Pin ${pinLabel(io, twice)} is given twice. The encoder's A, B and switch each need a pin.`,
  );
}
