import type { GraphicFacts } from "./controller-facts";
import { CATALOGUE, type GraphicModule, type Listing, REFUSED } from "./graphic-modules";
import { readOledEnding } from "./oled-number";
import { ANY_CODE, FINISH, notKnown, SERIAL, SHORT_FINISH, tidy } from "./spelling";

/** A graphic part number's pieces. What was not typed is empty. */
export interface Pieces {
  /** The family and the size, such as WG12864. */
  stem: string;
  serial: string;
  /** Backlight, glass and polariser. On an OLED, the colour of its dots and all that follows. */
  finish: string;
  code: string;
  width: number;
  height: number;
}

const LCD = "(?<stem>W[GO](?<width>\\d{3})(?<height>\\d{2,3}))";
const OLED = "(?<stem>WE[AGO](?<width>\\d{4})(?<height>\\d{2}))";

/** The families that have only graphic modules. */
export const FAMILY = /^W(G|E[AGO])(?=\d)/;

/** Dashes are optional, so the order decides between readings. */
const FORMS = [
  `${LCD}${SERIAL}?${FINISH}(?<code>${ANY_CODE}*)?`,
  `${LCD}(?<serial>[A-UW-Z]\\d?)?${SHORT_FINISH}(?<code>V[A-Z\\d]*)?`,
  `${OLED}(?<serial>[A-Z])?(?<finish>[A-Z][A-Z\\d]*)?(?<code>\\d+)?`,
].map((form) => new RegExp(`^${form}$`));

export function piecesOf(typed: unknown): Pieces | undefined {
  const text = tidy(typed);
  const groups: Partial<Record<string, string>> =
    FORMS.find((form) => form.test(text))?.exec(text)?.groups ?? {};
  const { stem, serial = "", finish = "", code = "", width, height } = groups;
  return stem ? { stem, serial, finish, code, width: Number(width), height: Number(height) } : undefined;
}

export function spelt({ stem, serial, finish, code }: Pieces): string {
  const pieces = stem.startsWith("WE") ? [stem + serial + finish, code] : [stem + serial, finish, code];
  return pieces.filter(Boolean).join("-");
}

export const refusalOf = (typed: unknown) => REFUSED.find(([number]) => number.test(tidy(typed)))?.[1];

/** Whether it is meant for a graphic module's number, even if mistyped. An OLED of 16 by 2 has characters, whatever its family. */
export function looksGraphic(typed: unknown): boolean {
  const text = tidy(typed);
  return Boolean(piecesOf(text) ?? refusalOf(text) ?? FAMILY.exec(text)) && !/^WE.00\d\d0[124]/.test(text);
}

/** A parallel OLED's number gives its supply and its bus, as a character OLED's does. An LCD's V is its negative voltage. */
export function readEnding(
  pieces: Pieces,
  suffix: string,
  { oled, i2c }: GraphicFacts,
): Pick<GraphicModule, "lowVoltage" | "hazards" | "mismatch" | "unread"> {
  const { finish, code } = pieces;
  const typed = spelt(pieces) + suffix;
  const { uncertainties = [], ...findings } = oled && !i2c ? readOledEnding(finish + code, typed) : {};
  const strange = (oled ? "" : code.replace("V", "")) + suffix;
  return { ...findings, unread: strange ? [...uncertainties, notKnown(strange, typed)] : uncertainties };
}

export function listingOf({ stem, serial, finish, code }: Pieces): Listing | undefined {
  // Any other number must have its letter: the WG12864A and B have their power the other way round.
  const listed = CATALOGUE[stem + (serial || (stem === "WG16032" ? "A" : ""))];
  if (!listed?.header?.includes("SDA")) return listed;
  // The last digits of an I2C OLED, as in -03 or WPP3N00003, name its board. Only that board's pins and supply are known.
  const { controller, internalReference } = listed;
  return /^\D*$|(^|\D)0*03$/.test(finish + code) ? listed : { controller, internalReference };
}
