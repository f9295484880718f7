/** What to ask of someone whose C array leaves its size or its bit order open. Every example fits the array. */
import { quote } from "../../checks";
import type { BitOrder, Size } from "./c-clues";
import { type ImageFileOptions, Refusal } from "./format";

/** A refusal that the options can answer. */
export class Question extends Refusal {}

const MEANINGS: Record<BitOrder, string> = {
  msb: "it was made for Adafruit GFX",
  lsb: "it was made for XBM or u8g2",
  vertical: "each byte is a column",
};

/** A picture is most often made for a whole display. */
const DISPLAYS = ["160x32", "128x64", "128x32", "144x32", "100x32", "100x16", "84x48"];

export function askForSize(
  { numbers, bits, order }: { numbers: readonly number[]; bits: number; order: BitOrder | undefined },
  frames: number,
  { name, bitOrder }: ImageFileOptions,
): Refusal {
  // Short inner lists are rows, and not frames.
  const each = numbers.length / frames;
  const size = likeliestSize(Number.isInteger(each) && each >= 8 ? each : numbers.length, bits, order);
  if (!size) return new Refusal("it is C source whose array is empty");
  const example = Object.entries({
    name,
    width: size[0],
    height: size[1],
    bitOrder: order ? bitOrder : "msb",
  })
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${quote(value)}`))
    .join(", ");
  const open = order ? "width and height" : "width, height and bit order";
  return new Question(
    `it is C source with ${numbers.length} numbers, whose ${open} cannot be told. Pass them, as in ` +
      `loadImage(file, { ${example} }). That size fits the numbers, but so may others` +
      (order ? "" : `. Pass ${choices(["msb", "lsb", "vertical"])}`),
  );
}

export function askForOrder(possible: readonly BitOrder[]): Question {
  return new Question(`it is C source whose bit order cannot be told. Pass ${choices(possible)}`);
}

export function assumption(
  name: string,
  assumed: BitOrder,
  possible: readonly BitOrder[],
): string | undefined {
  const others = possible.filter((order) => order !== assumed);
  if (others.length === 0) return undefined;
  return (
    `The C array ${name && `${quote(name)} `}does not tell its bit order, so ${quote(assumed)} is assumed, which is a guess. If the ` +
    `picture is right, give loadImage() { bitOrder: ${quote(assumed)} } to end this warning. If it is scrambled, ` +
    `give ${choices(others)}.`
  );
}

function choices(orders: readonly BitOrder[]): string {
  return orders.map((order) => `{ bitOrder: ${quote(order)} } if ${MEANINGS[order]}`).join(", or ");
}

/** Of the sizes that so many numbers fill: a display's, or else the one that is nearest to a square. */
function likeliestSize(count: number, bits: number, order: BitOrder | undefined): Size | undefined {
  const sizes: Size[] = [];
  for (let packed = 1; packed <= count; packed++) {
    if (count % packed > 0) continue;
    sizes.push(order === "vertical" ? [count / packed, packed * bits] : [packed * bits, count / packed]);
  }
  const skew = ([width, height]: Size) => Math.abs(Math.log(width / height));
  return (
    sizes.find((size) => DISPLAYS.includes(size.join("x"))) ?? sizes.sort((a, b) => skew(a) - skew(b)).at(0)
  );
}
