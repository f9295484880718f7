import "@wokwi/elements/dist/esm/buzzer-element.js";
import "@wokwi/elements/dist/esm/hc-sr04-element.js";
import "@wokwi/elements/dist/esm/ks2e-m-dc5-element.js";
import "@wokwi/elements/dist/esm/led-element.js";
import "@wokwi/elements/dist/esm/mpu6050-element.js";
import "@wokwi/elements/dist/esm/ntc-temperature-sensor-element.js";
import "@wokwi/elements/dist/esm/photoresistor-sensor-element.js";
import "@wokwi/elements/dist/esm/rgb-led-element.js";
import "@wokwi/elements/dist/esm/servo-element.js";
import "@wokwi/elements/dist/esm/stepper-motor-element.js";
import { find, make, write } from "./dom";
import { colourOf, type MakeView, type View } from "./view";

/** The picture that a part's row names, with the properties that the row gives it. */
export const pictureOf: MakeView = (part) => {
  const name = part.picture?.element ?? "";
  const element = drawing(name) ?? document.createElement(`wokwi-${name}`);
  element.ariaHidden = "true";
  const update: View["update"] = (_, picture) => {
    const color = picture?.color;
    Object.assign(element, picture, typeof color === "string" && { color: colourOf(part, color) });
  };
  update(part.values, part.picture);
  return { nodes: [element], update };
};

/** A wheel's turn at full speed, slow enough for the eye to tell its direction. */
const TURN_MS = 700;

const legs = (xs: number[], top: number) =>
  `<path d="${xs.map((x) => `M${x} ${top}V84`).join("")}" stroke="#8d939c" stroke-width="3" />`;

const circuit = (colour: string, top: string) => `<svg viewBox="0 0 100 84">${legs([32, 44, 56, 68], 66)}
  <rect x="4" y="4" width="92" height="66" rx="6" fill="${colour}" />
  <path d="M14 14h0M86 14h0" stroke="#d4b45a" stroke-width="9" stroke-linecap="round" />
  ${top}<text x="50" y="62" /></svg>`;

/** The pictures that Wokwi has no element for. */
const DRAWINGS: Record<string, string | undefined> = {
  wheel: `<svg class="wheel" viewBox="-50 -50 100 100">
    <circle r="43" fill="#f2c230" stroke="#22252a" stroke-width="13" />
    <circle r="48" fill="none" stroke="#3a3f47" stroke-width="4" stroke-dasharray="7 5.57" />
    <circle r="22" fill="none" stroke="#a37f10" stroke-width="17" stroke-dasharray="15 12.65" />
    <circle r="6" fill="#f7f7f2" />
    <circle cy="-43" r="3.5" fill="#f7f7f2" /></svg>`,
  breakout: circuit(
    "#5b3a9b",
    `<path d="M34 28h32" stroke="#c9ccd1" stroke-width="16" stroke-dasharray="5 22" />
    <rect x="38" y="16" width="24" height="24" rx="2" fill="#22252a" /><circle cx="43" cy="21" r="1.6" fill="#c9ccd1" />`,
  ),
  sonar: circuit(
    "#176b45",
    `<circle cx="50" cy="27" r="18" fill="#5c626b" stroke="#22252a" stroke-width="6" />
    <circle cx="50" cy="27" r="8" fill="none" stroke="#22252a" stroke-width="2" />`,
  ),
  infrared: `<svg viewBox="0 0 140 84">${legs([60, 70, 80], 66)}
    <rect x="54" y="58" width="32" height="14" fill="#f7f7f2" />
    <path d="M11 36h118" stroke="#22252a" stroke-width="20" stroke-linecap="round" />
    <path d="M11 36h0M129 36h0" stroke="#dfe2dc" stroke-width="8" stroke-linecap="round" />
    <rect x="20" y="12" width="100" height="50" rx="4" fill="#22252a" />
    <circle cx="42" cy="30" r="11" fill="#6b3b46" /><rect x="72" y="19" width="38" height="22" rx="11" fill="#474e63" />
    <text x="70" y="56" /></svg>`,
  "three-legs": `<svg viewBox="0 0 100 84">${legs([34, 50, 66], 46)}
    <path d="M17 50V16q33-22 66 0v34z" fill="#3a3f47" /><rect x="17" y="16" width="66" height="34" fill="#22252a" />
    <text x="50" y="38" /></svg>`,
};

/** One of them, as an element that takes a `label` or, if it is a wheel, a `speed`. */
function drawing(name: string): HTMLElement | undefined {
  const innerHTML = DRAWINGS[name];
  if (!innerHTML) return undefined;
  const element = make("div", { className: "drawing", innerHTML });
  if (name !== "wheel")
    return Object.defineProperty(element, "label", {
      set: (text: string) => write(find("text", element), text),
    });
  const turning = { duration: TURN_MS, iterations: Infinity };
  const spin = find("svg", element).animate({ rotate: ["0turn", "1turn"] }, turning);
  // An animation that runs backwards ends at time 0, so it starts a day in.
  spin.currentTime = 86_400_000;
  return Object.defineProperty(element, "speed", { set: (speed: number) => (spin.playbackRate = speed) });
}
