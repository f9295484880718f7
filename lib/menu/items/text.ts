import { checkPlace, quote } from "../../checks";
import { cellsOf, graphemes, TEXT_LIMIT } from "../../surface/text/graphemes";
import { type Draft, type Kind, type Pieces, wrapIndex, VALUE_KEYS, type ValueItem } from "./kind";

/** A row whose value is a text, which is edited a letter at a time. */
export interface TextItem extends ValueItem<string> {
  /** Makes the value a text of at most this many letters, up to 256. */
  maxLength: number;
  /** The letters to choose from, such as `"0123456789"`. Default: A to Z, a to z, 0 to 9, the space and `-_.` */
  characters?: string;
}

const LONGEST = 256;

const USUAL = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 -_."];

/** Stands in the brackets where the text ends. It is one of the letters that go round. */
const END = "↵";

export const text: Kind = {
  name: "a text",
  keys: ["maxLength", "characters", ...VALUE_KEYS],
  matches: (item) => "maxLength" in item || "characters" in item,
  traits(item, spend) {
    const maxLength = checkPlace("maxLength", item.maxLength, 1, LONGEST);
    const own = item.characters === undefined ? undefined : charactersOf(item.characters);
    spend(own?.length ?? 0);
    const letters = own ?? USUAL;
    return {
      words: own,
      setting: {
        check: (value) => check(value, maxLength, own),
        parse: (saved) => (typeof saved === "number" ? String(saved) : saved),
        nearest(saved) {
          const start = typeof saved === "string" ? lettersOf(saved).slice(0, maxLength) : [];
          const fits = start.length > 0 && start.every((letter) => own?.includes(letter) ?? true);
          return fits ? start.join("") : undefined;
        },
        text: String,
        step: (draft, by) => step(draft, by, letters),
        steps: () => letters.length,
        fields: {
          next: ({ value, field }) =>
            field < Math.min(lettersOf(value).length, maxLength - 1)
              ? { value, field: field + 1 }
              : undefined,
          split,
        },
      },
    };
  },
};

function lettersOf(value: unknown): string[] {
  return [...graphemes(String(value).slice(0, TEXT_LIMIT))];
}

function charactersOf(given: unknown): string[] {
  const letters = typeof given === "string" ? [...new Set(lettersOf(given))] : [];
  if (letters.length > 0 && letters.every((letter) => cellsOf(letter).length > 0)) return letters;
  throw new TypeError(
    `characters must be letters that can be seen, such as "0123456789", not ${quote(given)}.`,
  );
}

/** With no `characters`, a sketch may set any letter, such as the Ž of a name. */
function check(value: unknown, maxLength: number, characters?: readonly string[]): string {
  if (typeof value !== "string") throw new TypeError(`value must be text, not ${quote(value)}.`);
  const letters = lettersOf(value);
  if (letters.length > maxLength || value.length > TEXT_LIMIT)
    throw new RangeError(`value must have at most ${maxLength} letters, unlike ${quote(value)}.`);
  const foreign = characters && letters.find((letter) => !characters.includes(letter));
  if (foreign) throw new RangeError(`value has ${quote(foreign)}, which is not one of its characters.`);
  return value;
}

function split({ value, field }: Draft): Pieces {
  const letters = lettersOf(value);
  return [letters.slice(0, field).join(""), letters[field] ?? END, letters.slice(field + 1).join("")];
}

function step(draft: Draft, by: 1 | -1, letters: readonly string[]): Draft {
  const { field } = draft;
  const [before, , after] = split(draft);
  const rest = draft.rest ?? after;
  // The end comes before the first letter.
  const at = wrapIndex(letters.indexOf(lettersOf(draft.value)[field]) + 1, by, letters.length + 1);
  return at === 0 ? { value: before, field, rest } : { value: before + letters[at - 1] + rest, field };
}
