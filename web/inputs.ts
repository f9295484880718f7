import "@wokwi/elements/dist/esm/ky-040-element.js";
import "@wokwi/elements/dist/esm/pushbutton-element.js";
import "@wokwi/elements/dist/esm/slide-switch-element.js";
import type { PartState } from "../lib/runner/state";
import { make } from "./dom";
import { pressable } from "./gestures";
import { hint } from "./keyboard";
import { send } from "./socket";
import { colourOf, type MakeView } from "./view";
import { inside, wokwi } from "./wokwi";

/** Wokwi's button is only the picture. It would keep a state of its own, which could differ from the simulator's. */
function pushbutton(part: PartState, key: number, ariaLabel: string, color: string) {
  const picture = wokwi("pushbutton", { color, inert: true, ariaHidden: "true" });
  const surface = make("button", { ariaLabel }, picture);
  const cap = make("div", { className: "key" }, surface);
  pressable({ part: part.id, key }, surface);
  const show = (value: number) => {
    surface.ariaPressed = String(value === 1);
    picture.pressed = cap.classList.toggle("down", value === 1);
  };
  return { cap, show };
}

export const button: MakeView = (part) => {
  const { cap, show } = pushbutton(part, 0, `${part.name} ${part.pins.join(" ")}`, colourOf(part, "#2f6fe4"));
  cap.append(...hint(part.shortcuts[0]));
  return { nodes: [cap], update: ([down]) => show(down) };
};

export const keypad: MakeView = (part) => {
  const { keys = [] } = part;
  const isShield = keys.includes("select") && keys.length === 5;
  const buttons = keys.map((name, key) => {
    const { cap, show } = pushbutton(part, key, name, name === "select" ? "#1f9d55" : "#3a3f47");
    cap.append(make("span", { textContent: name }, ...hint(part.shortcuts[key])));
    if (isShield) cap.style.gridArea = name;
    return { cap, show };
  });
  return {
    nodes: [make("div", { className: isShield ? "keys shield" : "keys" }, ...buttons.map(({ cap }) => cap))],
    update: (values) => buttons.forEach(({ show }, key) => show(values[key])),
  };
};

export const toggle: MakeView = (part) => {
  const element = wokwi("slide-switch");
  element.addEventListener("input", () => send({ part: part.id, down: element.value === 1 }));
  void inside(element, "input").then((input) => (input.ariaLabel = `${part.name} ${part.pins.join(" ")}`));
  let known: number | undefined;
  return {
    nodes: [make("div", { className: "key" }, element, ...hint(part.shortcuts[0]))],
    update: ([on]) => on !== known && (element.value = known = on),
  };
};

export const encoder: MakeView = (part) => {
  const picture = wokwi("ky-040");
  picture.addEventListener("rotate-cw", () => send({ part: part.id, turn: 1 }));
  picture.addEventListener("rotate-ccw", () => send({ part: part.id, turn: -1 }));
  void Promise.all([inside(picture, ".handle"), inside(picture, "g[tabindex]")]).then(([handle, grip]) => {
    grip.ariaLabel = `${part.name}: turn it with the arrow keys`;
    if (part.switch !== undefined) pressable({ part: part.switch }, handle, grip);
    // The picture would go on looking pushed.
    grip.addEventListener("blur", () => Object.assign(picture, { pressed: false }));
  });
  // The picture's own arrows are too small for a finger.
  const [left, right] = [-1, 1].map((turn, i) => {
    const onclick = () => {
      picture.angle += turn * picture.stepSize;
      send({ part: part.id, turn });
    };
    const [textContent, way] = turn < 0 ? ["↺", "left"] : ["↻", "right"];
    return make("button", { textContent, ariaLabel: `turn ${way}`, onclick }, ...hint(part.shortcuts[i]));
  });
  return { nodes: [picture, make("div", { className: "row" }, left, right)], update: () => undefined };
};
