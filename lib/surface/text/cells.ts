import type { Dots } from "./dots";
import { cellsOf, graphemes, plainText } from "./graphemes";

/** What one place on a text screen is asked to show. */
export interface Cell {
  /** The character, or the name of an icon. */
  readonly text: string;
  /** An icon's own picture. */
  dots?: Dots;
  /** A character code given as such, which goes to the controller unchanged. */
  readonly code?: number;
  /** Characters that will do as well, best first, when there is no room for this one. */
  readonly near?: readonly string[];
}

export type Token = Cell | "\n" | "\r" | "\t";

/** Where the pictures that a sketch has declared are found. */
export interface IconSource {
  named(name: string): Cell | undefined;
  numbered(code: number): Cell | undefined;
}

export const BLANK: Cell = { text: " " };

export const NO_BREAK: Cell = { text: " " };

const TAB_STOP = 4;

/** How many blanks a tab stands for at a column. */
export function tabWidth(col: number): number {
  return TAB_STOP - (col % TAB_STOP);
}

interface TokenOptions {
  /** Whether `:name:` is an icon. Default `true`. */
  readNames?: boolean;
  /** Whether a grapheme can be shown as it is, and so needs no respelling. */
  whole?: (grapheme: string) => boolean;
}

/** Reads a value as cells and line controls, lazily, so that the reader can stop at the end of the screen. */
export function* tokens(value: unknown, icons?: IconSource, options: TokenOptions = {}): Generator<Token> {
  const { readNames = true, whole } = options;
  const text = plainText(value);
  const names = /:([\p{L}\p{N}_-]+)(?=:)/gu;
  let done = 0;
  for (let match; icons && readNames && (match = names.exec(text));) {
    const icon = icons.named(match[1]);
    if (!icon) continue;
    yield* characters(text.slice(done, match.index), icons, whole);
    yield icon;
    done = ++names.lastIndex;
  }
  yield* characters(text.slice(done), icons, whole);
}

function* characters(text: string, icons?: IconSource, whole?: TokenOptions["whole"]): Generator<Token> {
  for (const grapheme of graphemes(text)) {
    const icon = icons?.numbered(grapheme.charCodeAt(0));
    if (icon) yield icon;
    else if (grapheme === "\n" || grapheme === "\r" || grapheme === "\t") yield grapheme;
    else if ("\u00a0\u2007\u202f".includes(grapheme)) yield NO_BREAK;
    else if (whole?.(grapheme)) yield { text: grapheme };
    else for (const char of cellsOf(grapheme)) yield { text: char };
  }
}
