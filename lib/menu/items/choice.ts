import { checkBoolean, checkChoice, numeric, quote } from "../../checks";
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
        parse: (saved) => (choices.includes(saved as MenuValue) ? saved : spelledAs(saved, choices)),
        nearest: (saved) => nearestNumber(numeric(saved), choices),
        text: String,
        step: ({ value }, by) => ({
          value: choices[wrapIndex(choices.indexOf(value), by, choices.length)],
          field: 0,
        }),
      },
    };
  },
};

/** The one choice that differs from a value only in its case, its spaces, its quotes or the width of its letters. */
function spelledAs(saved: unknown, choices: readonly MenuValue[]): MenuValue | undefined {
  const plain = (value: unknown) =>
    typeof value === "string" ? numeric(value.normalize("NFKC").trim().toLowerCase()) : value;
  const wanted = plain(saved);
  const alike = choices.filter((each) => plain(each) === wanted);
  return alike.length === 1 ? alike[0] : undefined;
}

function nearestNumber(saved: unknown, choices: readonly MenuValue[]): number | undefined {
  if (!Number.isFinite(saved)) return undefined;
  const gap = (each: number) => Math.abs(each - (saved as number));
  const numbers = choices.filter((each) => typeof each === "number");
  return numbers.sort((a, b) => gap(a) - gap(b)).at(0);
}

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
      parse(saved) {
        if (spelledAs(saved, ["true", "on", "yes", 1]) !== undefined) return true;
        return spelledAs(saved, ["false", "off", "no", 0]) === undefined ? undefined : false;
      },
      text: onOrOff,
      step: ({ value }) => ({ value: !value, field: 0 }),
      toggles: true,
    },
  }),
};

export function onOrOff(value: unknown): string {
  return value ? "on" : "off";
}
