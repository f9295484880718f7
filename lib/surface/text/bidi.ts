/** Unicode's bidirectional algorithm, by bidi-js. A character's level is odd if it runs from right to left. */
import type { Bidi } from "bidi-js";
import type { Cell } from "./cells";

/** The blocks of the scripts that run from right to left, and the controls that ask for it. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

const NEUTRAL = "\ufffc";

let loaded: Bidi | undefined;
const library = () => (loaded ??= (require("bidi-js") as () => Bidi)());

/** The level of each cell of a paragraph. Its first letter decides which way the whole runs. */
export function levelsOf(cells: readonly Cell[]): ArrayLike<number> {
  if (!cells.some(({ text }) => RIGHT_TO_LEFT.test(text))) return new Uint8Array(cells.length);
  return library().getEmbeddingLevels(cells.map(unitFor).join("")).levels;
}

/** One UTF-16 unit of the same direction as a cell. */
function unitFor({ text, dots }: Cell): string {
  const [char] = text;
  if (dots || /\p{Cc}/u.test(char)) return NEUTRAL;
  if (char.length === 1) return char;
  return RIGHT_TO_LEFT.test(char) ? "\u05d0" : /\p{L}/u.test(char) ? "a" : NEUTRAL;
}

/** A bracket faces the other way in text that runs from right to left. */
export function mirrored(cell: Cell, level: number): Cell {
  const text = level % 2 === 1 && library().getMirroredCharacter(cell.text);
  return text ? { text } : cell;
}

/** The parts of one line, from left to right. */
export function visualOrder<Part extends { level: number }>(line: readonly Part[]): readonly Part[] {
  if (line.every(({ level }) => level === 0)) return line;
  const levels = Uint8Array.from(line, ({ level }) => level);
  const paragraphs = [{ start: 0, end: line.length - 1, level: 0 }];
  return library()
    .getReorderedIndices(NEUTRAL.repeat(line.length), { levels, paragraphs })
    .map((i) => line[i]);
}
