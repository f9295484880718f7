import { type FiveBoard, MENU_KEY } from "../../board/five";
import { onCutOff } from "../../board/inputs";
import { type Controls, listen, MENU_KEYS, type MenuKey, Repeater, type Stop } from "./controls";

/** How long select is held to mean back, in milliseconds. */
const LONG_PRESS_MS = 600;

interface Edges {
  pressed(): void;
  released(): void;
  /** The board has restarted or is gone, so this press has no end. */
  cutOff(): void;
}

/** Gives a menu the presses of `five.Button`s. */
export function attachButtons(buttons: Partial<Record<MenuKey, object>>, controls: Controls): Stop[] {
  const repeater = new Repeater(controls);
  const stops = MENU_KEYS.flatMap((key) => {
    const button = buttons[key];
    if (!button) return [];
    Reflect.defineProperty(button, MENU_KEY, { value: key, configurable: true });
    if (key === "select" && !buttons.back) return selectOrBack(button, controls);
    const released = () => repeater.release(key);
    return onEdges(button, { pressed: () => repeater.press(key, button), released, cutOff: released });
  });
  return [...stops, () => repeater.release()];
}

/** A short press is known only when it ends. */
function selectOrBack(button: object, controls: Controls): Stop[] {
  let timer: NodeJS.Timeout | undefined;
  const end = (key?: MenuKey) => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    if (key) controls.press(key);
  };
  const stops = onEdges(button, {
    pressed: () => (timer = setTimeout(() => end("back"), LONG_PRESS_MS)),
    released: () => end("select"),
    cutOff: () => end(),
  });
  return [...stops, () => end()];
}

/** A `five.Button` whose contact bounces while it is held says "press" again, with no "release" between. */
function onEdges(button: object, edges: Edges): Stop[] {
  let isDown = false;
  const edge = (down: boolean, name: keyof Edges) => () => {
    if (isDown === down) return;
    isDown = down;
    edges[name]();
  };
  return [
    listen(button, "press", edge(true, "pressed")),
    listen(button, "release", edge(false, "released")),
    ...watchBoardOf(button, edge(false, "cutOff")),
  ];
}

/** Any emitter may stand for a button, and need not have a board. */
function watchBoardOf(button: object, cutOff: () => void): Stop[] {
  const { board } = button as { board?: Partial<FiveBoard> };
  return board?.io && board.register ? [onCutOff(board as FiveBoard, cutOff)] : [];
}
