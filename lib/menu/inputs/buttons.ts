import { type Controls, listen, type MenuKey, Repeater, type Stop } from "./controls";

/** How long select is held to mean back, in milliseconds. */
const LONG_PRESS_MS = 600;

/** Gives a menu the presses of `five.Button`s. */
export function attachButtons(buttons: Partial<Record<MenuKey, object>>, controls: Controls): Stop[] {
  const repeater = new Repeater(controls);
  const stops = (["up", "down", "select", "back"] as const).flatMap((key) => {
    const button = buttons[key];
    if (!button) return [];
    if (key === "select" && !buttons.back) return selectOrBack(button, controls);
    return onEdges(
      button,
      () => repeater.press(key),
      () => repeater.release(key),
    );
  });
  return [...stops, () => repeater.release()];
}

/** A short press is known only when it ends. */
function selectOrBack(button: object, controls: Controls): Stop[] {
  let timer: NodeJS.Timeout | undefined;
  const end = (key: MenuKey) => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    controls.press(key);
  };
  const stops = onEdges(
    button,
    () => (timer = setTimeout(() => end("back"), LONG_PRESS_MS)),
    () => end("select"),
  );
  return [...stops, () => clearTimeout(timer)];
}

/** A `five.Button` whose contact bounces while it is held says "press" again, with no "release" between. */
function onEdges(button: object, pressed: () => void, released: () => void): Stop[] {
  let isDown = false;
  const edge = (down: boolean, tell: () => void) => () => {
    if (isDown === down) return;
    isDown = down;
    tell();
  };
  return [listen(button, "press", edge(true, pressed)), listen(button, "release", edge(false, released))];
}
