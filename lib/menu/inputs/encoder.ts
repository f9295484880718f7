import type { RotaryEncoder } from "./rotary-encoder";
import { type Controls, listen, type Stop, stride } from "./controls";

/** Clicks that are closer than this are a spin. One turn a second of a usual knob, which has 20 clicks. */
const SPIN_MS = 50;

/** A spin's stride doubles after this many clicks. A few that a busy computer hears at once are no spin. */
const CLICKS_TO_DOUBLE = 4;

/** Clockwise goes down a list, and raises a value. A spin speeds up, as a held key does. */
export function attachEncoder(encoder: RotaryEncoder, select: object, controls: Controls): Stop {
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
