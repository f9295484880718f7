import { checkChoice, quote } from "../../checks";
import { type Draft, type Kind, wrapIndex, VALUE_KEYS, type ValueItem } from "./kind";

/** A row whose value is a time of day. */
export interface TimeItem extends ValueItem<string> {
  /** Makes the value a time of day, from `"00:00"` to `"23:59"`. */
  time: boolean;
}

/** How many values the hours and the minutes have. */
const COUNTS = [24, 60];

export const time: Kind = {
  name: "a time",
  keys: ["time", ...VALUE_KEYS],
  matches: (item) => "time" in item,
  traits(item) {
    checkChoice("time", item.time, [true]);
    return {
      setting: {
        check,
        parse: (saved) => (typeof saved === "string" ? saved.trim() : saved),
        text: String,
        step,
        steps: ({ field }) => COUNTS[field],
        fields: {
          next: ({ value, field }) => (field === 0 ? { value, field: 1 } : undefined),
          split({ value, field }) {
            const [hours, minutes] = String(value).split(":");
            return field === 0 ? ["", hours, `:${minutes}`] : [`${hours}:`, minutes, ""];
          },
        },
      },
    };
  },
};

function check(value: unknown): string {
  if (typeof value === "string" && /^([01]?\d|2[0-3]):[0-5]\d$/.test(value)) return value.padStart(5, "0");
  throw new RangeError(`value must be a time from "00:00" to "23:59", not ${quote(value)}.`);
}

/** The minutes go round without moving the hours. */
function step({ value, field }: Draft, by: 1 | -1): Draft {
  const fields = String(value).split(":");
  fields[field] = String(wrapIndex(Number(fields[field]) || 0, by, COUNTS[field])).padStart(2, "0");
  return { value: fields.join(":"), field };
}
