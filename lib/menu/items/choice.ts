import { checkBoolean, checkChoice, quote } from "../../checks";
import { type Kind, type MenuValue, wrapIndex, VALUE_KEYS, type ValueItem } from "./kind";

/** A row whose value is one of a list. */
export interface ChoiceItem<Choice> extends ValueItem<Choice> {
  /** The words or numbers to choose from. After the last one comes the first again. */
  choices: readonly Choice[];
}

export const choice: Kind = {
  name: "a choice",
  keys: ["choices", ...VALUE_KEYS],
  matches: (item) => "choices" in item,
  traits(item, spend) {
    if (Array.isArray(item.choices)) spend(item.choices.length);
    const choices = choicesOf(item.choices);
    return {
      words: choices,
      setting: {
        check: (value) => checkChoice("value", value, choices),
        text: String,
        step: ({ value }, by) => ({
          value: choices[wrapIndex(choices.indexOf(value), by, choices.length)],
          field: 0,
        }),
      },
    };
  },
};

function choicesOf(given: unknown): MenuValue[] {
  const isChoice = (each: unknown) => typeof each === "string" || Number.isFinite(each);
  const choices: unknown[] = Array.isArray(given) ? Array.from(given) : [];
  if (choices.length === 0 || !choices.every(isChoice))
    throw new TypeError(`choices must list words or numbers, as ["eco", "sport"] does, not ${quote(given)}.`);
  const seen = new Set<unknown>();
  for (const each of choices) {
    if (seen.has(each)) throw new RangeError(`choices has ${quote(each)} twice.`);
    seen.add(each);
  }
  return choices as MenuValue[];
}

/**
 * A row whose value is `true` or `false`, which shows as on or off.
 * @interface
 */
export type ToggleItem = ValueItem<boolean>;

export const toggle: Kind = {
  name: "a boolean",
  keys: VALUE_KEYS,
  matches: (item) => typeof item.value === "boolean",
  traits: () => ({
    setting: {
      check: (value) => checkBoolean("value", value),
      text: onOrOff,
      step: ({ value }) => ({ value: !value, field: 0 }),
      toggles: true,
    },
  }),
};

export function onOrOff(value: unknown): string {
  return value ? "on" : "off";
}
