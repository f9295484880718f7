/**
 * The fingers and keys that are on buttons just now. Whether a button is down is for the simulator to say, so all that
 * is kept here is what each gesture sends as it ends.
 */
import type { Input } from "../lib/runner/state";
import { send } from "./socket";

/** By a key's code, or a pointer's number. */
const endings = new Map<string | number, Input>();

export function begin(gesture: string | number, down: Input, up: Input): void {
  send(down);
  endings.set(gesture, up);
}

function end(...gestures: (string | number)[]): void {
  for (const gesture of gestures) {
    const up = endings.get(gesture);
    if (up) send(up);
    endings.delete(gesture);
  }
}

/** Lets a pointer on `surface` press a button, and so the space bar and Enter while `focus` has the focus. */
export function pressable(
  button: { part: string; key?: number },
  surface: HTMLElement,
  focus = surface,
): void {
  const press = (gesture: string | number) =>
    begin(gesture, { ...button, down: true }, { ...button, down: false });
  surface.addEventListener("pointerdown", (event) => event.button === 0 && press(event.pointerId));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  focus.addEventListener("keydown", (event) => {
    // Enter may have gone to a keypad's select already.
    if (event.key !== " " && (event.key !== "Enter" || event.defaultPrevented)) return;
    event.preventDefault();
    if (event.repeat) return;
    press(event.code);
    focus.addEventListener("blur", () => end(event.code), { once: true });
  });
}

// A Ctrl-click has no end, so the button stays down until the end of its next click.
addEventListener("pointerup", ({ pointerId, ctrlKey, metaKey }) =>
  ctrlKey || metaKey ? endings.delete(pointerId) : end(pointerId),
);
addEventListener("pointercancel", ({ pointerId }) => end(pointerId));
addEventListener("keyup", ({ code }) => end(code));
addEventListener("blur", () => end(...endings.keys()));
