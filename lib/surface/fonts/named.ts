/** The fonts that need no file. `npm run fonts` converts them, and each is loaded when it is first used. */
import { BUILT_IN_FONT, type Font } from "./font";
import { type StoredFont, unpackFont } from "./packed";

/** From the smallest. `small` is 6 dots high, `medium` 13, `cjk` 16, `large` 20 and `huge` 32. */
export const FONT_NAMES = ["small", "medium", "cjk", "large", "huge"] as const;

/**
 * The name of a built-in font.
 * @useDeclaredType
 */
export type FontName = (typeof FONT_NAMES)[number];

function onFirstUse(height: number, load: () => unknown): { height: number; font(): Font } {
  let font: Font | undefined;
  const inflate = (block: string) =>
    (require("node:zlib") as typeof import("node:zlib")).inflateRawSync(Buffer.from(block, "base64"));
  return { height, font: () => (font ??= unpackFont((load() as { FONT: StoredFont }).FONT, inflate)) };
}

// Each path is spelt out, so that a bundler can follow it.
const FONTS = {
  small: onFirstUse(6, () => require("./data/small")),
  plain: { height: BUILT_IN_FONT.height, font: () => BUILT_IN_FONT },
  medium: onFirstUse(13, () => require("./data/medium")),
  cjk: onFirstUse(16, () => require("./data/cjk")),
  large: onFirstUse(20, () => require("./data/large")),
  /** For the alphabets that `huge` lacks. */
  spare: onFirstUse(24, () => require("./data/spare")),
  huge: onFirstUse(32, () => require("./data/huge")),
};

export function fontNamed(name: FontName): Font {
  return FONTS[name].font();
}

/** The fonts to try for what another lacks: first the largest that fits its lines, and last those that do not. */
export function* fallbacksFor(height: number): Generator<Font> {
  const all = Object.values(FONTS);
  for (const each of all.filter((it) => it.height <= height).reverse()) yield each.font();
  for (const each of all.filter((it) => it.height > height)) yield each.font();
}
