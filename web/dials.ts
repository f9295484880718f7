import "@wokwi/elements/dist/esm/potentiometer-element.js";
import { type Dial, type PartState, wordsOf } from "../lib/runner/state";
import { make, write } from "./dom";
import { hint } from "./keyboard";
import { pictureOf } from "./pictures";
import { send } from "./socket";
import type { MakeView } from "./view";
import { wokwi } from "./wokwi";

/** The degrees that a potentiometer turns through, and where its spindle is in its picture. */
const SWEEP = 270;
const SPINDLE = { x: 0.5, y: 0.41 };

/** For this long after it is moved, a slider ignores the board's word of where it was. */
const OWN_MS = 400;

/** A slider between its - and + buttons, for one of a part's dials. */
function sliderFor(
  part: PartState,
  dial: Dial,
  key: number,
  onShow: (value: number) => void = () => undefined,
) {
  const { name, min, max, end = max, step } = dial;
  const slider = make("input", {
    type: "range",
    min: `${min}`,
    max: `${Math.min(end, max)}`,
    step: `${step}`,
    ariaLabel: `${part.name} ${part.pins.join(" ")}${part.kind === "sensor" ? ` ${name}` : ""}`,
  });
  const show = (value: number) => {
    Object.assign(slider, { valueAsNumber: value, ariaValueText: wordsOf(dial, value) });
    onShow(value);
  };
  let [movedAt, heard] = [-Infinity, 0];
  const catchUp = () => performance.now() - movedAt >= OWN_MS && show(heard);
  const move = (value: number) => {
    movedAt = performance.now();
    show(value);
    send({ part: part.id, key, value });
    setTimeout(catchUp, OWN_MS + 1);
  };
  // Taking hold of it is enough to stop the wave or the drift.
  for (const event of ["pointerdown", "input"])
    slider.addEventListener(event, () => move(slider.valueAsNumber));
  const [less, more] = ["-", "+"].map((sign, i) => {
    const onclick = () => send({ part: part.id, key, strides: i * 2 - 1 });
    const shortcut = part.shortcuts[2 * key + i];
    const properties = { className: "stride", textContent: sign, ariaLabel: i ? "more" : "less", onclick };
    return make("button", properties, ...(shortcut === sign ? [] : hint(shortcut)));
  });
  const update = (values: number[]) => {
    heard = values[key];
    catchUp();
  };
  return { row: make("div", { className: "row" }, less, slider, more), move, update };
}

/** The slider is for the keyboard and for a finger, and the picture can be turned too. */
export const knob: MakeView = (part) => {
  const [reading] = part.dials ?? [];
  const picture = wokwi("potentiometer", { inert: true, ariaHidden: "true" });
  const grip = make("div", { className: "dial" }, picture);
  const { row, move, update } = sliderFor(part, reading, 0, (value) => (picture.value = value));
  const turn = ({ clientX, clientY, pointerId }: PointerEvent) => {
    if (!grip.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = grip.getBoundingClientRect();
    const radians = Math.atan2(clientX - x - width * SPINDLE.x, y + height * SPINDLE.y - clientY);
    const share = Math.max(0, Math.min(1, (radians * 180) / Math.PI / SWEEP + 0.5));
    move(Math.round(share * reading.max));
  };
  grip.addEventListener("pointermove", turn);
  grip.addEventListener("pointerdown", (event) => {
    grip.setPointerCapture(event.pointerId);
    turn(event);
  });
  return { nodes: [grip, row], update };
};

/** With one slider, the card's caption gives the value. With several, each has its name and its value beside it. */
export const sensor: MakeView = (part) => {
  const lines = (part.dials ?? []).map((dial, key) => {
    const amount = make("span", { className: "amount" });
    const slider = sliderFor(part, dial, key, (value) => write(amount, wordsOf(dial, value)));
    return { ...slider, cells: [make("span", { textContent: dial.name }), slider.row, amount] };
  });
  const table = () => make("div", { className: "measures" }, ...lines.flatMap(({ cells }) => cells));
  return {
    nodes: [...pictureOf(part).nodes, lines.length === 1 ? lines[0].row : table()],
    update: (values) => lines.forEach(({ update }) => update(values)),
  };
};
