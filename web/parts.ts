import type { PartState } from "../lib/runner/state";
import { find, fromTemplate, write } from "./dom";
import { button, encoder, keypad, toggle } from "./inputs";
import { takeKeyboard } from "./keyboard";
import { knob, sensor } from "./dials";
import { pictureOf } from "./pictures";
import type { MakeView, View } from "./view";

/** The kinds that the user works. Any other is only its picture. */
const CONTROLS: Record<string, MakeView | undefined> = {
  button,
  keypad,
  switch: toggle,
  knob,
  encoder,
  sensor,
};

const section = find("#parts");
let shown: PartState[] = [];
/** By all that is fixed about a part, so that a card, and the focus in it, lasts while its values change. */
let cards = new Map<string, { card: HTMLElement; view: View }>();

export function showParts(parts: PartState[]): void {
  const before = cards;
  [shown, cards] = [parts, new Map<string, { card: HTMLElement; view: View }>()];
  for (const part of parts) {
    const look = JSON.stringify({ ...part, values: null, text: null, picture: part.picture?.element });
    const { card, view } = before.get(look) ?? cardFor(part);
    cards.set(look, { card, view });
    view.update(part.values, part.picture);
    write(find(".words", card), part.text);
  }
  for (const [look, { card }] of before) if (!cards.has(look)) card.remove();
  [...cards.values()].forEach(({ card }, i) => {
    if (section.children[i] !== card) section.insertBefore(card, section.children[i] ?? null);
  });
}

function cardFor(part: PartState) {
  const control = CONTROLS[part.kind];
  const [card, view] = [fromTemplate("part"), (control ?? pictureOf)(part)];
  card.classList.add(part.kind, control ? "input" : "output");
  card.ariaLabel = `${part.name} ${part.pins.join(" ")}`;
  find(".picture", card).append(...view.nodes);
  write(find("b", card), part.name);
  write(find(".pins", card), part.pins.join(", "));
  return { card, view };
}

takeKeyboard(() => shown);
