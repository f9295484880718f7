import "@wokwi/elements/dist/esm/potentiometer-element.js";
import { type Dial, digitsOf, type PartState, wordsOf } from "../lib/runner/state";
import { make } from "./dom";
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

/** A field for a value to be typed into. It follows the dial while it does not have the focus. */
function fieldFor(dial: Dial, label: string, onEnter: (value: number) => void) {
  const [min, max, step] = [dial.min, dial.max, dial.step].map(String);
  const field = make("input", { type: "number", min, max, step, required: true, ariaLabel: label });
  let shown = "";
  const show = (value: number) => {
    shown = digitsOf(dial, value);
    if (document.activeElement !== field) field.value = shown;
  };
  // The value that is there already counts too, since typing it is meant to stop the drift.
  let isTyped = false;
  field.onfocus = () => field.select();
  field.oninput = () => (isTyped = true);
  field.onkeydown = ({ key }) => {
    if (key === "Escape") isTyped = false;
    if (key === "Escape" || (key === "Enter" && field.reportValidity())) field.blur();
  };
  field.onblur = () => {
    if (isTyped && field.validity.valid) onEnter(field.valueAsNumber);
    [isTyped, field.value] = [false, shown];
  };
  return { amount: make("label", { className: "amount" }, field, new Text(dial.unit)), show };
}

/** A slider between its - and + buttons, and a field, for one of a part's dials. */
function sliderFor(
  part: PartState,
  dial: Dial,
  key: number,
  onShow: (value: number) => void = () => undefined,
) {
  const { name, min, max, end = max, step } = dial;
  const ariaLabel = `${part.name} ${part.pins.join(" ")}${part.kind === "sensor" ? ` ${name}` : ""}`;
  const field = fieldFor(dial, ariaLabel, (value) => move(value));
  const slider = make("input", {
    type: "range",
    min: `${min}`,
    max: `${Math.min(end, max)}`,
    step: `${step}`,
    ariaLabel,
  });
  const show = (value: number) => {
    Object.assign(slider, { valueAsNumber: value, ariaValueText: wordsOf(dial, value) });
    field.show(value);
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
  return { row: make("div", { className: "row" }, less, slider, more), amount: field.amount, move, update };
}

/** The slider is for the keyboard and for a finger, and the picture can be turned too. */
export const knob: MakeView = (part) => {
  const [reading] = part.dials ?? [];
  const picture = wokwi("potentiometer", { inert: true, ariaHidden: "true" });
  const grip = make("div", { className: "dial" }, picture);
  const { row, amount, move, update } = sliderFor(part, reading, 0, (value) => (picture.value = value));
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
  return { nodes: [grip, row, amount], update };
};

/** If it has several sliders, each has its name beside it. */
export const sensor: MakeView = (part) => {
  const lines = (part.dials ?? []).map((dial, key) => {
    const slider = sliderFor(part, dial, key);
    return { ...slider, cells: [make("span", { textContent: dial.name }), slider.row, slider.amount] };
  });
  const table = () => make("div", { className: "measures" }, ...lines.flatMap(({ cells }) => cells));
  return {
    nodes: [...pictureOf(part).nodes, ...(lines.length === 1 ? [lines[0].row, lines[0].amount] : [table()])],
    update: (values) => lines.forEach(({ update }) => update(values)),
  };
};
