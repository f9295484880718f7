import { nearest, quote } from "../checks";
import { type Entry, isSetting, type MenuValue, nameOf, type SettingEntry } from "./items";

/** The most decimals that a value keeps when its step has fewer. */
const SPARE_DECIMALS = 3;

/** The value one step up or down. Choices go round, and a number does if it `wraps`. */
export function stepped(entry: SettingEntry, value: MenuValue, by: 1 | -1, wraps: boolean): MenuValue {
  if (entry.kind === "boolean") return !value;
  if (entry.kind === "choice") {
    const { choices } = entry;
    return choices[(choices.indexOf(value) + by + choices.length) % choices.length];
  }
  const { min, max, step } = entry;
  const [end, otherEnd] = by > 0 ? [max, min] : [min, max];
  if (wraps && value === end && Number.isFinite(otherEnd)) return otherEnd;
  const from = Number(value) || 0;
  return Math.min(max, Math.max(min, Number(withDecimals(from + by * step, step))));
}

export function settingText(entry: SettingEntry, value: MenuValue): string {
  if (entry.kind === "boolean") return value ? "on" : "off";
  return entry.kind === "number" ? withDecimals(Number(value), entry.step) + entry.unit : String(value);
}

/** A number has two decimals at most, or three figures if it is small. A sensor is null until its first reading. */
export function readingText(value: unknown, unit: string): string {
  if (value === null || value === undefined) return "-";
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value !== "number") return `${value as string}${unit}`;
  return Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)) + unit;
}

/** The setting with a label, or at the end of a path of labels. */
export function findSetting(entries: readonly Entry[], name: unknown): SettingEntry {
  const wanted: unknown[] = Array.isArray(name) ? name : [name];
  const all = settingsIn(entries);
  const ending = all.filter(({ path }) => wanted.every((label, i) => path.at(i - wanted.length) === label));
  const whole = Array.isArray(name) ? ending.filter(({ path }) => path.length === wanted.length) : [];
  const found = whole.length > 0 ? whole : ending;
  if (new Set(found.map(({ item }) => item)).size === 1) return found[0];
  if (found.length > 0) {
    throw new RangeError(
      `${quote(name)} could be ${found.map(({ path }) => nameOf(path)).join(" or ")}. Give the labels that lead ` +
        `to it, as in ${JSON.stringify(found[0].path)}.`,
    );
  }
  const labels = all.map(({ label }) => label);
  const guess = labels.length > 0 ? ` Did you mean ${quote(nearest(String(wanted.at(-1)), labels))}?` : "";
  throw new RangeError(`The menu has no item ${quote(name)} with a value.${guess}`);
}

function settingsIn(entries: readonly Entry[]): SettingEntry[] {
  return entries.flatMap((entry) =>
    entry.kind === "list" ? settingsIn(entry.entries) : [entry].filter(isSetting),
  );
}

/** As many decimals as the step has, so that 0.9, 1.0 and 1.1 stand in one place, and no rounding error. */
function withDecimals(value: number, step: number): string {
  const places = Math.max(decimalsOf(step, 9), decimalsOf(value, SPARE_DECIMALS));
  return value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
}

function decimalsOf(value: number, most: number): number {
  return value.toFixed(most).replace(/0+$/, "").split(".").at(1)?.length ?? 0;
}
