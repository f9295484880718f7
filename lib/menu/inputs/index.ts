import type { Board, Button } from "johnny-five";
import type { FiveBoard } from "../../board/five";
import type { Pin } from "../../board/pin-names";
import { checkBoolean, checkOptions, quote } from "../../checks";
import { KeypadShield } from "./keypad-shield";
import type { KeypadKey } from "./ladder";
import { encoderPins, RotaryEncoder } from "./rotary-encoder";
import { attachButtons } from "./buttons";
import { type Controls, listen, MENU_KEYS, type MenuKey, Repeater, type Stop, stride } from "./controls";
import { attachKeyboard } from "./keyboard";

/** The buttons that work a menu. Give `select`, and at least one of `up`, `down` and `encoder`. */
export interface MenuButtons {
  /** Chooses the item that has the marker. */
  select: Button;
  /** Moves the marker up, or raises a value. */
  up?: Button;
  /** Moves the marker down, or lowers a value. */
  down?: Button;
  /** Leaves a list, or cancels an edit. Default: a long press of `select`. */
  back?: Button;
  /** A `RotaryEncoder`, or the pins of its A (CLK) and B (DT). Swap the pins if it turns the wrong way. */
  encoder?: RotaryEncoder | readonly [a: Pin, b: Pin];
  /** Set this if `encoder` is two pins, and it takes two clicks to move one row. Default `false`. */
  halfSteps?: boolean;
}

/** What works a menu: a keypad shield, buttons and an encoder, or your computer's arrow keys. */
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

/** Clicks that are closer than this are a spin. One turn a second of a usual knob, which has 20 clicks. */
const SPIN_MS = 50;

/** A spin's stride doubles after this many clicks. A few that a busy computer hears at once are no spin. */
const CLICKS_TO_DOUBLE = 4;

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
  checkBoolean("input.halfSteps", input.halfSteps ?? false);
  const attachKnob = input.encoder === undefined ? undefined : knobOf(board, input);
  return {
    oneWay: !attachKnob && !(input.up && input.down),
    attach: (controls) => [...attachButtons(input, controls), ...(attachKnob?.(controls) ?? [])],
  };
}

function attachKeypad(keypad: KeypadShield, controls: Controls): Stop[] {
  const repeater = new Repeater(controls);
  return [
    listen(keypad, "press", (key: KeypadKey) => repeater.press(KEYPAD[key], keypad)),
    listen(keypad, "release", () => repeater.release()),
    () => repeater.release(),
  ];
}

/** Clockwise goes down a list, and raises a value. A spin speeds up, as a held key does. */
function attachEncoder(encoder: RotaryEncoder, select: object, controls: Controls): Stop {
  // The simulator presses `select` when the knob in its picture is pushed.
  Object.assign(encoder, { select });
  let last = { by: 0, at: 0, inARow: 0 };
  return listen(encoder, "turn", (by: number) => {
    const at = performance.now();
    last = { by, at, inARow: by === last.by && at - last.at < SPIN_MS ? last.inARow + 1 : 0 };
    const editing = controls.stepsToEdit() !== undefined;
    controls.press(by > 0 === editing ? "up" : "down", stride(controls, last.inARow / CLICKS_TO_DOUBLE));
  });
}

function checkButtons(input: MenuButtons): void {
  checkOptions("input", input, [...MENU_KEYS, "encoder", "halfSteps"]);
  for (const key of MENU_KEYS) {
    const button = input[key];
    if (button === undefined && key !== "select") continue;
    // An LED has on() too, and no listeners.
    if (typeof (button as { addListener?: unknown } | null | undefined)?.addListener !== "function")
      throw new TypeError(`input.${key} must be a button, such as new five.Button(4), not ${quote(button)}.`);
    const first = MENU_KEYS.find((other) => input[other] === button);
    if (first !== key) throw new RangeError(`One button is given for both input.${first} and input.${key}.`);
  }
  if (!input.up && !input.down && input.encoder === undefined)
    throw new TypeError("input has nothing that moves the marker. Give it down, up or encoder as well.");
}

/** An encoder that is given as pins is the menu's own: it is made when the menu starts, and closed with it. */
function knobOf(board: FiveBoard, { encoder, halfSteps, select }: MenuButtons): Input["attach"] {
  const switchOn = ({ io }: FiveBoard) => ((select as { io?: unknown }).io === io ? select.pin : undefined);
  if (encoder instanceof RotaryEncoder) {
    if (halfSteps !== undefined)
      throw new TypeError(
        "Give halfSteps to the encoder itself: new RotaryEncoder({ pins, halfSteps: true }).",
      );
    const itsBoard = encoder.board as unknown as FiveBoard;
    encoderPins(itsBoard, "input.encoder", Object.values(encoder.pins), switchOn(itsBoard));
    return (controls) => [attachEncoder(encoder, select, controls)];
  }
  const pins = encoderPins(board, "input.encoder, unless it is a RotaryEncoder,", encoder, switchOn(board));
  return (controls) => {
    const own = new RotaryEncoder({ board: board as unknown as Board, pins, halfSteps });
    return [attachEncoder(own, select, controls), () => own.close()];
  };
}
