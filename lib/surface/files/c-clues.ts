/** What C source tells of an array's size and bit order, which the array itself does not. */
import { type CArray, type CSource, IMAGE2CPP, valueOf } from "./c-source";
import type { ImageFileOptions } from "./format";

export type Size = [width: number, height: number];
export type BitOrder = NonNullable<ImageFileOptions["bitOrder"]>;

export const BIT_ORDERS: readonly BitOrder[] = ["msb", "lsb", "vertical"];

export interface Clues {
  /** Stated for this very array, the surest first. */
  own: Size[];
  /** Stated nearby, and to be believed only if the numbers bear them out. */
  others: Size[];
  /** Stated with no height. */
  width: number | undefined;
  /** What the source states, or what its drawing call needs. */
  order: BitOrder | undefined;
  /** What its converter, its name or its style suggests. That is a guess, and the user is told so. */
  likely: BitOrder | undefined;
  /** Whether it is laid out as an XBM, which may have spare numbers and a second array for its mask. */
  xbm: boolean;
  /** How long a frame shows. */
  ms: number | undefined;
}

/** A call that draws a bitmap. */
interface Call {
  /** The words of the argument that gives the bitmap. */
  words: string[];
  order: BitOrder;
  sizes: Size[];
  /** The delay that follows it. */
  ms: number | undefined;
}

const FRAME_DELAY = /^(frame|anim\w*)_?(delay|ms|time|interval|duration)(_?ms)?$/i;
const PICTURE_WIDTH = /(bmp|bitmap|image|img|logo|icon|frame)_?width$/i;

/** Goes through a source once, and gives the clues to any of its arrays. */
export function cluesIn(source: CSource): (array: CArray) => Clues {
  const constants = [...source.constants];
  const pairs = pairsIn(source.constants);
  const calls = callsIn(source);
  const callTo = new Map(
    calls.toReversed().flatMap((call) => call.words.map((word) => [word, call] as const)),
  );
  for (const [table, members] of source.tables) {
    const call = callTo.get(table);
    for (const { name } of members) if (call && !callTo.has(name)) callTo.set(name, call);
  }
  // A call that draws through a variable can draw any array. Calls to other arrays only hint at this one.
  const names = new Set([...source.tables.keys(), ...source.arrays.map(({ name }) => name)]);
  const indirect = calls.filter(({ words }) => !words.some((word) => names.has(word)));
  const fileOrder = calls.every(({ order }) => order === calls[0].order) ? calls.at(0)?.order : undefined;
  const widths = constants.filter(([name]) => PICTURE_WIDTH.test(name));
  const hasMacro = /#[ \t]*define\s.{0,200}width\s/.test(source.code);
  const delay = constants.find(([name]) => FRAME_DELAY.test(name))?.[1];

  return (array) => {
    const { name, declaration, preface } = array;
    const isFor = (stem: string) => stem !== "" && name.toLowerCase().startsWith(stem);
    const named = pairs.filter(({ stem }) => isFor(stem)).sort((a, b) => b.stem.length - a.stem.length);
    const pair = named.at(0) ?? pairs.at(0);
    const call = callTo.get(name);
    const converter = IMAGE2CPP.exec(preface);
    const written = [
      ...preface.matchAll(/(?<![\d.])([1-9]\d{0,4}) ?[x×*] ?([1-9]\d{0,4})/gi),
      ...preface.matchAll(/width\W{1,9}(\d{1,5})\D{1,30}height\W{1,9}(\d{1,5})/gi),
    ].map(sizeIn);
    const lone =
      widths.length === 1
        ? widths[0]
        : widths.find(([each]) => isFor(each.toLowerCase().replace(/_?width$/, "")));

    // X11 writes plain C: two macros in lower case, and a char or a short named _bits. Only all of that states XBM.
    const plain = hasMacro && !/PROGMEM/.test(declaration) && !isBinary(array);
    const xbm = !converter && !!pair && (/_bits$/i.test(name) || (pair.lowerCase && plain));
    const isXbmFile = xbm && plain && pair.lowerCase && /\b(char|short)\s.*_bits\b/s.test(declaration);
    const shown = isXbmFile ? "lsb" : isLiquidCrystal(array) ? "msb" : undefined;
    return {
      own: [
        ...(converter ? [sizeIn(converter)] : []),
        ...named.map(({ size }) => size),
        ...(call?.sizes ?? []),
      ],
      others: [...written, ...pairs.map(({ size }) => size), ...(indirect.at(0)?.sizes ?? [])],
      width: lone?.[1],
      order: call?.order ?? (indirect.length > 0 ? fileOrder : undefined) ?? shown,
      likely: fileOrder ?? (converter ? "msb" : likelyOrder(array, xbm, pair?.lowerCase === false)),
      xbm,
      ms: call?.ms || delay || undefined,
    };
  };
}

function likelyOrder(array: CArray, xbm: boolean, hasCapitalMacros: boolean): BitOrder | undefined {
  const { name, declaration, preface } = array;
  // LCD Assistant writes columns unless it is told otherwise, and does not record which.
  if (preface.includes("LCD Assistant")) return "vertical";
  if (xbm || /U8(X8|G)_PROGMEM|xbm/i.test(declaration)) return "lsb";
  const inFlash = /PROGMEM/.test(declaration);
  const likeAdafruit =
    isBinary(array) || /_bmp$/.test(name) || (inFlash && (/_data$/.test(name) || hasCapitalMacros));
  return likeAdafruit ? "msb" : undefined;
}

function isBinary({ list }: CArray): boolean {
  return /^\s*(0b|B)[01]/.test(list);
}

/** A character for LiquidCrystal has rows of five digits, as in B01010. */
export function isLiquidCrystal({ list }: CArray): boolean {
  return list.trim() !== "" && !/[^\s,]/.test(list.replace(/\b0?B[01]{5}\b/gi, ""));
}

function sizeIn([, width, height]: RegExpMatchArray): Size {
  return [Number(width), Number(height)];
}

/** Constants such as `LOGO_WIDTH` and `LOGO_HEIGHT`, `logoW` and `logoH`, with the part that they share. */
function pairsIn(constants: CSource["constants"]): { stem: string; size: Size; lowerCase: boolean }[] {
  const byName = new Map([...constants].map(([name, value]) => [name.toLowerCase(), value]));
  return [...constants].flatMap(([name, width]) => {
    const found = /(width|w)$/i.exec(name);
    if (!found) return [];
    const prefix = name.slice(0, found.index).toLowerCase();
    const height = byName.get(prefix + (found[0].length > 1 ? "height" : "h"));
    if (height === undefined) return [];
    return { stem: prefix.replace(/_$/, ""), size: [width, height] as Size, lowerCase: found[0] === "width" };
  });
}

/** A sketch that draws a bitmap shows how it is meant. */
function callsIn({ code, constants, arrays }: CSource): Call[] {
  const names = new Set(arrays.map(({ name }) => name));
  // Arduboy's call looks like Adafruit's, but takes columns.
  const usual = /#\s*include\s*[<"]Arduboy/.test(code) ? "vertical" : "msb";
  const found = code.matchAll(/\bdraw(Bitmap|XBitmap|XBM|Xbm)P? ?\(([^;{]{1,300})\)\s{0,9};/g);
  return Array.from(found, ({ 0: whole, 1: kind, 2: list, index }) => {
    const args = list.split(/,(?![^(]*\))/);
    const words = args.map((arg) => arg.match(/\w+/g) ?? []);
    // Adafruit's calls have the size after the array, and u8g2's before it, where drawBitmap counts bytes.
    const at = args.length > 5 || words.at(2)?.some((word) => names.has(word)) ? 2 : 4;
    const [width, height] = args.slice(at === 2 ? 3 : 2).map((arg) => valueOf(arg, constants));
    const size: Size = [kind === "Bitmap" && at === 4 ? width * 8 : width, height];
    const after = code.slice(index + whole.length, index + whole.length + 300);
    const [, delay = ""] = /^[^}]*?\bdelay\s*\(([^;]*)\)\s*;/.exec(after) ?? [];
    const ms = valueOf(delay, constants);
    return {
      words: words.at(at) ?? [],
      order: kind === "Bitmap" ? usual : "lsb",
      sizes: width > 0 && height > 0 ? [size] : [],
      ms: ms > 0 ? ms : undefined,
    };
  });
}
