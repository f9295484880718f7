/** What C source tells of an array's size and bit order, which the array itself does not. */
import { type CArray, type CSource, IMAGE2CPP, numberOf } from "./c-source";
import type { ImageFileOptions } from "./format";

export type Size = [width: number, height: number];
export type BitOrder = NonNullable<ImageFileOptions["bitOrder"]>;

export const BIT_ORDERS: readonly BitOrder[] = ["msb", "lsb", "vertical"];

export interface Clues {
  /** Stated for this very array, the surest first. */
  own: Size[];
  /** Stated nearby, and to be believed only if the numbers bear them out. */
  others: Size[];
  /** What the source says or shows. */
  order: BitOrder | undefined;
  /** What its converter or its style makes likely. */
  likely: BitOrder | undefined;
  xbm: boolean;
}

const XBM_WIDTH = /#[ \t]*define\s+\S{0,200}width\s/;

export function cluesTo(array: CArray, source: CSource): Clues {
  const { name, declaration, preface, list } = array;
  const pairs = pairsIn(source.constants);
  const named = pairs
    .filter(({ stem }) => stem !== "" && name.toLowerCase().startsWith(stem))
    .sort((a, b) => b.stem.length - a.stem.length);
  const call = callOf(name, source);
  const converter = IMAGE2CPP.exec(preface);
  const written = [
    ...preface.matchAll(/(?<![\d.])([1-9]\d{0,4}) ?[x×*] ?([1-9]\d{0,4})/gi),
    ...preface.matchAll(/width\W{1,9}(\d{1,5})\D{1,30}height\W{1,9}(\d{1,5})/gi),
  ].map(sizeIn);

  const inFlash = /PROGMEM/.test(declaration);
  const binary = /^\s*(0b|B)[01]/.test(list);
  const [pair] = named.length > 0 ? named : pairs;
  // X11 writes plain C with macros in lower case. Sketches for u8g2 add PROGMEM, but keep the name.
  const xbmName = !converter && /_bits$/i.test(name);
  const plain = !converter && !inFlash && !binary && XBM_WIDTH.test(source.code);
  const xbm = !!pair && (xbmName || (pair.lowerCase && plain));
  const adafruit = !converter && (binary || /_bmp$/.test(name) || (inFlash && /_data$/.test(name)));
  const lowestFirst = xbm || (xbmName && !binary) || /U8(X8|G)_PROGMEM|xbm/i.test(declaration);
  const shown = lowestFirst ? "lsb" : adafruit ? "msb" : undefined;
  // LCD Assistant writes columns unless it is told otherwise, and does not record which.
  const assistant = preface.includes("LCD Assistant");
  return {
    own: [
      ...(converter ? [sizeIn(converter)] : []),
      ...named.map(({ size }) => size),
      ...(call?.sizes ?? []),
    ],
    others: [...written, ...pairs.map(({ size }) => size)],
    order: call?.order ?? (assistant ? undefined : shown),
    likely: assistant ? "vertical" : converter || (inFlash && pair && !pair.lowerCase) ? "msb" : undefined,
    xbm,
  };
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

/** A sketch that draws the array shows how it is meant. */
function callOf(name: string, { code, constants }: CSource): { sizes: Size[]; order: BitOrder } | undefined {
  for (const [, kind, list] of code.matchAll(
    /\bdraw(Bitmap|XBitmap|XBM|Xbm)P? ?\(([^;]{1,300})\)\s{0,9};/g,
  )) {
    const args = list.split(",").map((arg) => arg.trim());
    const at = args.findIndex((arg) => arg.replace(/\[.*/, "") === name);
    if (at < 0) continue;
    // Adafruit's calls have the size after the array, and u8g2's before it, where drawBitmap counts bytes.
    const [width, height] = args.slice(at === 2 ? 3 : 2).map((arg) => constants.get(arg) ?? numberOf(arg));
    const size: Size = [kind === "Bitmap" && at !== 2 ? width * 8 : width, height];
    return { sizes: width > 0 && height > 0 ? [size] : [], order: kind === "Bitmap" ? "msb" : "lsb" };
  }
  return undefined;
}
