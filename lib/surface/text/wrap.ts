import { NO_BREAK } from "./cells";
import type { Sort } from "../fonts/typeface";

/** Chinese and Japanese have no spaces, and break between any two characters but before a closing sign. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\uff01-\uff60]/u;
const CLOSES = /[\p{Pe}\p{Pf},.!?:;、。，．！？：；ー]/u;
const OPENS = /[\p{Ps}\p{Pi}]/u;

export function widthOf(line: readonly Sort[]): number {
  return Math.max(0, advanceOf(line) - (line.at(-1)?.gap ?? 0));
}

/** Breaks a line between words. A word that is wider than the box is cut where the box ends. */
export function wrapped(line: readonly Sort[], width: number): Sort[][] {
  const lines: Sort[][] = [];
  let current: Sort[] = [];
  let pen = 0;
  for (const sort of line) {
    current.push(sort);
    pen += sort.advance;
    while (!isBlank(sort) && current.length > 1 && pen - sort.gap > width) {
      const at = current.findLastIndex((each, i) => i > 0 && mayBreak(current[i - 1], each));
      const before = current.slice(0, at);
      // An indent that leaves a word no room goes, and leaves no empty line.
      if (!before.every(isBlank)) lines.push(before);
      current = current.slice(at);
      pen = advanceOf(current);
    }
  }
  return [...lines, current].map((each) => each.slice(0, each.findLastIndex((sort) => !isBlank(sort)) + 1));
}

function advanceOf(line: readonly Sort[]): number {
  return line.reduce((sum, sort) => sum + sort.advance, 0);
}

function isBlank({ cell }: Sort): boolean {
  return cell.text === " " && cell !== NO_BREAK;
}

function mayBreak(before: Sort, after: Sort): boolean {
  const [last, next] = [before.cell.text, after.cell.text];
  if (isBlank(after)) return false;
  if (isBlank(before) || (last === "-" && /^\p{L}/u.test(next))) return true;
  return UNSPACED.test(last + next) && !CLOSES.test(next) && !OPENS.test(last);
}
