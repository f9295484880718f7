import "@wokwi/elements/dist/esm/buzzer-element.js";
import "@wokwi/elements/dist/esm/ks2e-m-dc5-element.js";
import "@wokwi/elements/dist/esm/led-element.js";
import "@wokwi/elements/dist/esm/rgb-led-element.js";
import "@wokwi/elements/dist/esm/servo-element.js";
import { fromTemplate } from "./dom";
import { colourOf, type MakeView } from "./view";
import { wokwi } from "./wokwi";

/** A wheel's turn at full speed, slow enough for the eye to tell its direction. */
const TURN_MS = 700;

export const led: MakeView = (part) => {
  const lamp = wokwi("led", { color: colourOf(part, "red") });
  return { nodes: [lamp], update: ([share]) => Object.assign(lamp, { value: share > 0, brightness: share }) };
};

export const rgb: MakeView = () => {
  const lamp = wokwi("rgb-led");
  return {
    nodes: [lamp],
    update: ([ledRed, ledGreen, ledBlue]) => Object.assign(lamp, { ledRed, ledGreen, ledBlue }),
  };
};

export const servo: MakeView = () => {
  const body = wokwi("servo", { hornColor: "#f4f4f0" });
  return { nodes: [body], update: ([degrees]) => (body.angle = degrees) };
};

export const motor: MakeView = () => {
  const wheel = fromTemplate("motor");
  const spin = wheel.animate({ rotate: ["0turn", "1turn"] }, { duration: TURN_MS, iterations: Infinity });
  // An animation that runs backwards ends at time 0, so it starts a day in.
  spin.currentTime = 86_400_000;
  return { nodes: [wheel], update: ([speed]) => (spin.playbackRate = speed) };
};

export const relay: MakeView = () => {
  const body = wokwi("ks2e-m-dc5");
  return { nodes: [body], update: ([closed]) => body.classList.toggle("closed", closed === 1) };
};

export const piezo: MakeView = () => {
  const body = wokwi("buzzer");
  return { nodes: [body], update: ([on]) => (body.hasSignal = on === 1) };
};
