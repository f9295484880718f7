import { quote } from "../checks";

export const ROM_NAMES = ["JT", "CT", "ES", "ET"] as const;

/** A character ROM: Japanese, Cyrillic, or one of the two European ones. */
export type RomName = (typeof ROM_NAMES)[number];

/** A backlight's typical operating point. */
export interface Led {
  milliamps: number;
  volts: number;
}

interface AnyModule {
  /** The part number, in Winstar's spelling. */
  name: string;
  /** Winstar's letter for the backlight, such as Y for yellow-green. */
  backlight: string;
  /** Winstar's letter for the glass, such as M for negative blue. */
  glass: string;
  /** Known only for the modules in the catalogue. */
  led?: Led;
}

export interface CharModule extends AnyModule {
  kind: "char";
  cols: number;
  rows: number;
  rom: RomName;
}

export interface GraphicModule extends AnyModule {
  kind: "graphic";
}

export type Module = CharModule | GraphicModule;

/** The modules whose datasheets were read. A number cut short is completed from the first that fits. */
const CATALOGUE = [
  { model: "WH1602A", finish: "YYH", code: "JT", led: { milliamps: 130, volts: 4.2 } },
  { model: "WH1602B", finish: "YYH", code: "ESK", led: { milliamps: 100, volts: 4.2 } },
  { model: "WH1604A", finish: "TMI", code: "CT", led: { milliamps: 48, volts: 3.5 } },
  { model: "WH2004A", finish: "YYH", code: "CT", led: { milliamps: 280, volts: 4.2 } },
  { model: "WG16032A", finish: "TFH", code: "V", led: { milliamps: 32, volts: 5 } },
];

const SIZES = ["0802", "1202", "1601", "1602", "1604", "2002", "2004", "2402", "4002"];

// The finish is three letters: backlight, glass, polariser.
const FINISH = "([NBDWFYTAROGP](?:[BNGYMFT][A-L]?)?)?";
const CHAR_PART = new RegExp(`^WH(\\d{4})([A-Z]\\d?)?${FINISH}((?:JT|CT|ES|ET)[A-Z\\d]*|[JCE])?$`);
const GRAPHIC_PART = new RegExp(`^WG(16032)(A)?${FINISH}(V[A-Z\\d]*)?$`);

export const TWO_CONTROLLERS =
  "A 40x4 has two controllers and two E lines, which CharLCD does not drive. The largest sizes are 40x2 and 20x4.";

/** Decodes a part number as people type it: any case, any dashes or spaces, whole or cut short. */
export function parseModule(typed: unknown): Module {
  const text = typeof typed === "string" ? tidy(typed) : "";
  if (/^WE[A-Z]\d/.test(text)) {
    throw new RangeError(
      `${quote(typed)} is an OLED, whose controller starts up differently. Only WH and WG16032A LCDs are supported.`,
    );
  }
  if (text.startsWith("WH4004")) throw new RangeError(`${quote(typed)} is a 40x4. ${TWO_CONTROLLERS}`);

  const match = CHAR_PART.exec(text) ?? GRAPHIC_PART.exec(text);
  if (!match) throw unknownPart(typed);
  const [, size, letter = "", typedFinish = "", typedCode = ""] = match;
  const model = text.slice(0, 2) + size + letter;
  const listed = CATALOGUE.find((entry) => entry.model.startsWith(model));
  const finish = typedFinish + (listed?.finish ?? "YYH").slice(typedFinish.length);
  const code = typedCode.length > 1 ? typedCode : completeCode(typedCode, listed?.code ?? "JT");
  if (code === undefined) throw unknownPart(typed);

  const common = {
    name: `${listed?.model ?? model}-${finish}-${code}`,
    backlight: finish[0],
    glass: finish[1],
    led: listed?.finish[0] === finish[0] ? listed.led : undefined,
  };
  if (model.startsWith("WG")) return { kind: "graphic", ...common };
  if (!SIZES.includes(size)) throw unknownPart(typed);
  const [cols, rows] = [Number(size.slice(0, 2)), Number(size.slice(2))];
  return { kind: "char", ...common, cols, rows, rom: code.slice(0, 2) as RomName };
}

export function parseCharModule(typed: unknown): CharModule {
  const module = parseModule(typed);
  if (module.kind === "char") return module;
  throw new RangeError(`${quote(typed)} is a graphic module. Use GraphicLCD160x32 for it, not CharLCD.`);
}

export function parseGraphicModule(typed: unknown): GraphicModule {
  const module = parseModule(typed);
  if (module.kind === "graphic") return module;
  throw new RangeError(`${quote(typed)} is a character module. Use CharLCD for it, not GraphicLCD160x32.`);
}

function tidy(typed: string): string {
  const cyrillic = "АВЕКМНОРСТУХ";
  return typed
    .slice(0, 100)
    .normalize("NFKC")
    .toUpperCase()
    .replace(/#.*|[\s\p{Pd}\p{Cf}−_]/gu, "")
    .replace(/[А-Я]/g, (letter) => "ABEKMHOPCTYX"[cyrillic.indexOf(letter)] ?? letter);
}

/** A lone E could be ES or ET, which are different ROMs, so only the catalogue can complete it. */
function completeCode(start: string, listed: string): string | undefined {
  return listed.startsWith(start) ? listed : { J: "JT", C: "CT" }[start];
}

function unknownPart(typed: unknown): Error {
  return new RangeError(
    `${quote(typed)} is not a part number that is known here. Copy it from the back of the module, whole or cut ` +
      `short: "WH2004A-YYH-CT#", "WH1602" or "WG16032A". The form is WH, a size (${SIZES.join(", ")}), a model ` +
      `letter, three finish letters and a ROM (${ROM_NAMES.join(", ")}). For another make, use the WH number of its size: "WH1602" is a 16x2.`,
  );
}
