/** A number that is cut reads as another, as 1250 does as 125. So what remains of it shows as `#`. */
import { type Cell, NO_BREAK, type Token } from "./cells";

export const HASH: Cell = { text: "#" };

/** So many cells after a cut tell whether a number goes on, as in `e+7`. */
export const LOOKAHEAD = 3;

/** A sign or a point belongs to the number unless it follows a word, as in "A-1" and "No.5". */
const NUMBER = /0x[\da-fA-F]+|(?:(?<![\p{L}\p{Nd}])[-+−]?\.?)?\p{Nd}+(?:[.,]\p{Nd}+)*(?:e[-+]\d+)?/gu;

type Range = [start: number, end: number];

export function numbersIn(text: readonly Token[]): Range[] {
  return [...text.map(charOf).join("").matchAll(NUMBER)].map(({ 0: { length }, index }) => [
    index,
    index + length,
  ]);
}

/** One code unit for each token. Many countries group thousands with a no-break space. */
function charOf(token: Token): string {
  if (token === NO_BREAK) return ",";
  return typeof token === "object" && token.text.length === 1 ? token.text : " ";
}

/** The number that a cut before the cell `at` would go through. With none there, the range is empty. */
export function numberAcross(text: readonly Token[], at: number): Range {
  const found = at > 0 && at < text.length ? numbersIn(text) : [];
  return found.find(([start, end]) => start < at && at < end) ?? [at, at];
}

/** The cells from `start` up to `end`, with `#` for what remains of a number at either side. */
export function cropped(cells: readonly Cell[], start: number, end: number): Cell[] {
  const [[, first], [last]] = [numberAcross(cells, start), numberAcross(cells, end)];
  return cells.slice(start, end).map((cell, i) => (start + i < first || start + i >= last ? HASH : cell));
}

/**
 * Hands tokens to `put` until it has no place for one. Returns the places that need a `#`, because the rest of their
 * number was dropped.
 */
export function putUntilFull<Place>(
  source: Iterable<Token>,
  put: (token: Token) => Place | undefined,
): Place[] {
  const text: Token[] = [];
  const places: Place[] = [];
  for (const token of source) {
    const place = text.length === places.length ? put(token) : undefined;
    if (place !== undefined) places.push(place);
    if (text.push(token) === places.length + LOOKAHEAD) break;
  }
  return places.slice(numberAcross(text, places.length)[0]);
}
