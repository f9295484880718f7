import { quote } from "../checks";
import type { Cell } from "../text/cells";
import { plainText } from "../text/graphemes";
import { roundedToFit } from "./field";

const CHARS = "0123456789 -.,:°";

/** Three slots make the two-row figures, and two the four-row ones, beside the solid block. */
const SHEETS = {
  2: [
    "█▔█|▔█ |⣉⣉█|⣉⣉█|█▂█|█⣉⣉|█⣉⣉|▔▔█|█⣉█|█⣉█|   |▂▂| | |·|°",
    "█▂█|▂█▂|█▂▂|▂▂█|  █|▂▂█|█▂█|  █|█▂█|▂▂█|   |  |▂|,|·| ",
  ],
  4: [
    "█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|   |  | | | |°",
    "█ █| █ |▄▄█|▄▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|   |▄▄| | |·| ",
    "█ █| █ |█  |  █|  █|  █|█ █|  █|█ █|  █|   |  | | |·| ",
    "▀▀▀|▀▀▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|   |  |.|,| | ",
  ],
};

/** Marks that sit in the gap between two figures. */
const IN_THE_GAP = ".,:";

/** The rows of cells that spell a value in big figures. A number is rounded until it fits the room. */
export function bigDigitRows(value: unknown, height: 2 | 4, room: number): Cell[][] {
  const fits = (text: string) => !text.includes("e") && spell(text, height)[0].length <= room;
  return spell(typeof value === "number" ? roundedToFit(value, fits) : value, height);
}

function spell(value: unknown, height: 2 | 4): Cell[][] {
  const chars = [...plainText(value).slice(0, 80)];
  const stranger = chars.find((char) => !CHARS.includes(char));
  if (stranger !== undefined) {
    throw new RangeError(
      `Big digits have no ${quote(stranger)}, which is in ${quote(value)}. They are 0 to 9, space and - . , : °.`,
    );
  }
  const gapBefore = (i: number) =>
    i > 0 && !IN_THE_GAP.includes(chars[i]) && !IN_THE_GAP.includes(chars[i - 1]);
  return SHEETS[height].map((line) => {
    const pieces = line.split("|");
    const row = chars.map((char, i) => (gapBefore(i) ? " " : "") + pieces[CHARS.indexOf(char)]).join("");
    return [...row].map((text) => (text === "·" ? { text, near: ["."] } : { text }));
  });
}
