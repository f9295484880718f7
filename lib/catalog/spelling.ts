/** A part number's pieces, as section 1 of the datasheets names them. What was not typed is empty. */
export interface Spelling {
  family: "WH" | "WO" | "WEH";
  /** Columns and rows. */
  size: string;
  /** The model's serial, such as A or B3. */
  serial: string;
  /** Backlight, glass and polariser. On an OLED, all that follows the serial. */
  finish: string;
  /** The ROM, and then any special letters. */
  code: string;
}

const BACKLIGHT = "[NBDWFYTAROGPCS]";
const GLASS = "[BNGYMFTLV]";
export const FINISH = `(?<finish>${BACKLIGHT}${GLASS}[A-L])`;
/** With no finish after it, a C starts the ROM's code. */
export const SHORT_FINISH = `(?<finish>(?!C(?:T|$))${BACKLIGHT}(?:${GLASS}[A-L]?)?)?`;
/** Catalogues write X for "any", so it starts no code. */
export const ANY_CODE = "[A-WYZ][A-Z\\d]";

const CHAR = "(?<family>W[HO])(?<size>\\d{4})";
export const SERIAL = "(?<serial>[A-Z]{1,2}?\\d{0,2})";

/** Dashes are optional, so the order decides between readings. The first has no serial, and the second is whole. */
const FORMS = [
  `${CHAR}${FINISH}?(?<code>JT|CT|ES|ET)`,
  `${CHAR}${SERIAL}${FINISH}(?<code>${ANY_CODE}+)?`,
  `${CHAR}(?<serial>[A-Z]\\d?)?${SHORT_FINISH}(?<code>(?:JT|CT|ES|ET)[A-Z\\d]*|[JCE])?`,
  `${CHAR}${SERIAL}?${FINISH}(?<code>${ANY_CODE}*)`,
  "(?<family>WEH)(?:00)?(?<size>\\d{4})(?<serial>[A-Z]\\d?)?(?<finish>[A-Z][A-Z\\d]*)?",
].map((form) => new RegExp(`^${form}$`));

/** Distributors drop the W. Other makers' LCD numbers can start as ours then do, so those need their finish. */
const DROPPED_W = new RegExp(`^(?=E[HAGO]\\d{4}|[HGO]\\d{4,6}[A-Z]\\d?${FINISH})`);

/** A part number as people type it, in any case and with any dashes or spaces, as bare capitals and digits. */
export function tidy(typed: unknown): string {
  if (typeof typed !== "string") return "";
  const cyrillic = "АВЕКМНОРСТУХ";
  return typed
    .slice(0, 100)
    .normalize("NFKC")
    .toUpperCase()
    .replace(/#.*|[\s\p{Pd}\p{Cf}−_]/gu, "")
    .replace(/[А-Я]/g, (letter) => "ABEKMHOPCTYX"[cyrillic.indexOf(letter)] ?? letter)
    .replace(DROPPED_W, "W");
}

/** What follows the #, which marks a special order. Nothing if that is empty or all zeros. */
export function suffixOf(typed: string): string {
  const suffix = /#\s*(\w{1,12})/.exec(typed.normalize("NFKC"))?.[1] ?? "";
  return /^0*$/.test(suffix) ? "" : `#${suffix.toUpperCase()}`;
}

export function spellingOf(text: string): Spelling | undefined {
  const pieces: Partial<Spelling> | undefined = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  const { family, size = "", serial = "", finish = "", code = "" } = pieces ?? {};
  return family && { family, size, serial, finish, code };
}

/** As Winstar prints it. */
export function spelt({ family, size, serial, finish, code }: Spelling): string {
  if (family === "WEH") return `WEH00${size}${serial}${finish}`;
  return [family + size + serial, finish, code].filter(Boolean).join("-");
}

/** For a piece of a number that may stand for anything. */
export function notKnown(piece: string, number: string): string {
  return `The "${piece}" of ${number} is not known here. It may mean another supply, bus or backlight, so read the module's datasheet.`;
}
