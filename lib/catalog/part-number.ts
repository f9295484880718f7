import { checkChoice, quote } from "../checks";
import { DATASHEETS, type Findings, findingsOf } from "./char-modules";
import { readOledEnding } from "./oled-number";
import { notKnown, type Spelling, spellingOf, spelt, suffixOf, tidy } from "./spelling";

/** Winstar's ROMs that have a table. */
export const ROM_NAMES = ["JT", "CT", "ES", "ET"] as const;

export const ROM_CHOICES = [...ROM_NAMES, "ASCII", "A00", "A02"] as const;

/**
 * The name of a ROM, which is the set of characters that is built into a display.
 *
 * Winstar's are `"JT"` for Japanese, `"CT"` for Cyrillic, and `"ES"` and `"ET"` for European languages. Other brands
 * have `"A00"` for Japanese, or `"A02"` for European languages. Give `"ASCII"` for any other.
 * @useDeclaredType
 */
export type RomName = (typeof ROM_CHOICES)[number];

/** Reads a `rom` option, in any case. */
export function checkRom(given: unknown): RomName {
  return checkChoice("rom", typeof given === "string" ? given.toUpperCase() : given, ROM_CHOICES);
}

/** A backlight's typical operating point. */
export interface Led {
  milliamps: number;
  volts: number;
}

export interface AnyModule extends Pick<Findings, "mismatch" | "lowVoltage" | "hazards"> {
  /** The part number, in Winstar's spelling. What was left out is filled in with the usual, which is a guess. */
  name: string;
  /** Only what was typed of it. */
  typed: string;
  /** Winstar's letter for the backlight, such as Y for yellow-green. On an OLED, for the colour of its dots. */
  backlight: string;
  /** Winstar's letter for the glass, such as M for negative blue. */
  glass: string;
  /** Known only if what was typed settles it. */
  led?: Led;
  /** Whether one of the datasheets that were read gives its header. */
  headerKnown: boolean;
  /** It makes a negative voltage, which probably comes out where others have the backlight's anode. */
  negativeOutput: boolean;
  /** Its dots shine, so it has no backlight and no contrast potentiometer. */
  oled: boolean;
}

export interface CharModule extends AnyModule, Findings {
  kind: "char";
  cols: number;
  rows: number;
  rom: RomName;
  /** Nothing that was typed names the ROM, so `rom` is only the likeliest. */
  romGuessed?: boolean;
  /** The code that was typed, if its ROM has no table. */
  unknownRom?: string;
}

const SIZE = /^(08|12|16|20|24|40)0([124])$/;

/** The backlight's letter of an RGB module. */
export const RGB_LIGHT = "C";

const UNREAD = { headerKnown: false, negativeOutput: false };

const OTHER_MAKE = { ...UNREAD, kind: "char", glass: "F", cols: 16, rows: 2, oled: false } as const;

/** Other makers' modules, which go by their controllers' names. */
const OTHER_MAKES: Omit<CharModule, "name" | "typed">[] = [
  { ...OTHER_MAKE, controller: "JHD1313M1", backlight: RGB_LIGHT, rom: "JT" },
  { ...OTHER_MAKE, controller: "ST7032", backlight: "T", rom: "ASCII" },
];

/** What the usual look-alikes have printed on them, such as 1602A, LCD2004, QAPASS 1602A V2.0 or JHD162A. */
const LOOK_ALIKE =
  /^(?:LC[DM]|QAPASS|QC|TC|HJ|JHD)?(08|12|16|20|24|40)0?([124])(?:[A-Z]\d{0,2})?(?:V(?:ER)?\d(?:\.\d)?)?$/;

/** Such a name gives a size and no more, so the backlight's rating and the ROM stay unknown. */
function lookAlike(name: string): CharModule | undefined {
  const [, cols, rows] = LOOK_ALIKE.exec(name) ?? [];
  if (!cols) return undefined;
  const uncertainties = [
    "This wiring is for the usual kind, which takes 5 V. Some with this name take only 3.3 V.",
  ];
  const size = { cols: Number(cols), rows: Number(rows) };
  return {
    ...OTHER_MAKE,
    ...size,
    name,
    typed: name,
    backlight: "Y",
    rom: "JT",
    romGuessed: true,
    uncertainties,
  };
}

/** Decodes a character module's number as people type it: any case, any dashes or spaces, whole or cut short. */
export function readCharNumber(typed: unknown): CharModule {
  const text = tidy(typed);
  const otherMake = OTHER_MAKES.find(({ controller }) => controller === text);
  if (otherMake) return { ...otherMake, name: text, typed: text };
  const sized = lookAlike(text);
  if (sized) return sized;
  const spelling = spellingOf(text);
  const [, cols, rows] = SIZE.exec(spelling?.size ?? "") ?? [];
  // Every OLED has one controller, so there is no 40x4.
  if (!spelling || !cols || (spelling.family === "WEH" && spelling.size === "4004")) throw unknownPart(typed);
  const make = spelling.family === "WEH" ? oledModule : lcdModule;
  return { kind: "char", cols: Number(cols), rows: Number(rows), ...make(spelling, suffixOf(String(typed))) };
}

type Unsized = Omit<CharModule, "kind" | "cols" | "rows">;

const modelOf = (spelling: Spelling) => spelt({ ...spelling, finish: "", code: "" });

function lcdModule(spelling: Spelling, suffix: string): Unsized {
  const model = modelOf(spelling);
  const findings = findingsOf(model, spelling.serial);
  if (spelling.family === "WO" && !findings.controller) throw unknownGlass(model, spelling.size);
  const usualCode = spelling.family === "WO" ? "AT" : findings.controller ? "JW" : "JT";
  const { code, uncertainties, ...common } = completed(spelling, usualCode, suffix);
  const rom = ROM_NAMES.find((name) => code.startsWith(name));
  return {
    ...common,
    ...findings,
    uncertainties: [...(findings.uncertainties ?? []), ...uncertainties],
    rom: rom ?? "ASCII",
    romGuessed: rom !== undefined && spelling.code.length < 2,
    unknownRom: rom || !spelling.code ? undefined : spelling.code.slice(0, 2),
  };
}

function oledModule(spelling: Spelling, suffix: string): Unsized {
  const name = spelt(spelling);
  // In WEH001602A-3V the digit is the supply, and no part of the model.
  const [, letter = spelling.serial, supply = ""] =
    /^(.)(\d)[NV]/.exec(spelling.serial + spelling.finish) ?? [];
  const model = findingsOf(modelOf({ ...spelling, serial: letter }), letter);
  const ending = readOledEnding(supply + spelling.finish, name);
  return {
    ...UNREAD,
    ...model,
    ...ending,
    controller: "WS0010",
    hazards: [...(model.hazards ?? []), ...(ending.hazards ?? [])],
    uncertainties: [
      ...(model.uncertainties ?? []),
      ...(ending.uncertainties ?? []),
      ...(suffix ? [notKnown(suffix, name + suffix)] : []),
    ],
    name,
    typed: name + suffix,
    backlight: spelling.finish[0] ?? "L",
    glass: "",
    rom: "JT",
    oled: true,
  };
}

/** Fills in what was left out. Nothing that could harm a part is taken from the filling. */
function completed(
  spelling: Spelling,
  usualCode: string,
  suffix: string,
): AnyModule & { code: string; uncertainties: string[] } {
  const model = modelOf(spelling);
  const typed = spelt(spelling) + suffix;
  const listed = DATASHEETS.find((entry) => entry.model.startsWith(model));
  const finish = spelling.finish + (listed?.finish ?? "YYH").slice(spelling.finish.length);
  const code = completeCode(spelling.code, listed?.code ?? usualCode);
  // V is a negative voltage, also where the ROM was left out. K after the ROM is another backlight, with 20 dice.
  const special = (text: string) => text.slice(2);
  const negativeOutput = code.includes("V");
  const uncertainties = [special(code).replace(/[VK]/g, ""), suffix].flatMap((piece) =>
    piece ? notKnown(piece, typed) : [],
  );
  const headerKnown =
    listed?.model === model && finish[0] !== RGB_LIGHT && !negativeOutput && uncertainties.length === 0;
  const settled =
    headerKnown && spelling.finish[0] === listed.finish[0] && special(spelling.code) === special(listed.code);
  return {
    name: `${listed?.model ?? model}-${finish}-${code}`,
    typed,
    backlight: finish[0],
    glass: finish[1],
    led: settled && spelling.finish.length === 3 ? listed.led : undefined,
    headerKnown,
    negativeOutput,
    oled: false,
    code,
    uncertainties,
  };
}

/** A lone E could be ES or ET, which are different ROMs, so only the catalogue can complete it. */
function completeCode(start: string, usual: string): string {
  return start.length < 2 && usual.startsWith(start) ? usual : ({ J: "JT", C: "CT" }[start] ?? start);
}

function unknownPart(typed: unknown): Error {
  return new RangeError(
    `${quote(typed)} is not a part number that is known here. Copy it from the back of the module, whole or cut ` +
      'short: "WH2004A-YYH-CT#", "WH1602", "WEH001602A" or "WG16032A". The form is WH, a size (0802 to 4004), a ' +
      `letter, three letters for the colours and a ROM (such as ${ROM_NAMES.join(", ")}). For another brand, give its ` +
      'size as it is often printed: "1602A" is a 16x2, and "2004A" a 20x4.',
  );
}

function unknownGlass(model: string, size: string): Error {
  return new RangeError(
    `The ${model} is not known here, and WO modules differ in controller, bus and supply. The WO1602G and WO1602I ` +
      `are known. If your datasheet says ST7032 and I2C, give the module as "WH${size}" and the controller as "ST7032".`,
  );
}

/** What a sketch should be told about its module as it starts. */
export function caveatsOf(module: AnyModule & Pick<CharModule, "unknownRom">): string[] {
  const { mismatch, hazards = [], unknownRom } = module;
  const fallback =
    `There is no table for the ROM ${unknownRom} of the ${module.name}, so only ASCII comes from the ROM, and every ` +
    "other character takes one of the glyph slots. winstar-lcd doctor tells whether a known ROM fits; to keep ASCII " +
    'without this warning, add rom: "ASCII".';
  return [...(mismatch ? [mismatch] : []), ...hazards, ...(unknownRom ? [fallback] : [])];
}
