import { signOf, strokeOf } from "../lib/runner/shortcuts";
import type { PartState } from "../lib/runner/state";
import { make } from "./dom";
import { begin } from "./gestures";
import { send } from "./socket";

/** Whether the focus was put where it is in order to be typed at, and not just left there by a click. */
let focusIsChosen = true;

/** The picture of a part's key. */
export function hint(shortcut: string | null | undefined): Node[] {
  return shortcut ? [make("kbd", { textContent: signOf(shortcut) })] : [];
}

/** Gives the keys to the parts that show them. */
export function takeKeyboard(parts: () => PartState[]): void {
  const onKey = (event: KeyboardEvent) => {
    focusIsChosen ||= event.key === "Tab";
    const stroke = strokeOf(parts(), event.key);
    if (!stroke || event.ctrlKey || event.metaKey || isForTheFocus(event)) return;
    event.preventDefault();
    // Someone who works a keypad by its arrows means its select by Enter.
    if (event.key.startsWith("Arrow")) focusIsChosen = false;
    if (event.repeat && (stroke.up || "flip" in stroke.down)) return;
    if (stroke.up) begin(event.code, stroke.down, stroke.up);
    else send(stroke.down);
  };
  addEventListener("keydown", onKey, true);
  addEventListener("pointerdown", () => (focusIsChosen = false), true);
}

/** A field keeps every key. Once reached with Tab, a slider and an encoder keep their own arrows, and a button keeps its Enter. */
function isForTheFocus(event: KeyboardEvent): boolean {
  const [target] = event.composedPath() as Element[];
  if (target.matches("input[type=number]")) return true;
  if (event.key === "Enter") return focusIsChosen && target.matches("button");
  return focusIsChosen && event.key.startsWith("Arrow") && target.matches("input[type=range], g");
}
