/** How a C array's numbers make a picture, from the clues and the options. Where they leave it open, it asks. */
import { MOST_PIXELS } from "../shapes/bitmap";
import { BIT_ORDERS, type BitOrder, type Clues, isLiquidCrystal, type Size } from "./c-clues";
import { askForOrder, askForSize, assumption, Question } from "./c-questions";
import { type CArray, numbersIn } from "./c-source";
import { checkFrames, checkLength, type ImageFileOptions, Refusal, unreadVariant } from "./format";

export interface Layout {
  numbers: number[];
  /** In each number. */
  bits: number;
  size: Size;
  order: BitOrder;
  frames: number;
  /** Says which order was assumed, if one was. */
  advice?: string;
}

/** What is known before the size is. */
type Data = Pick<Layout, "numbers" | "bits"> & { order: BitOrder | undefined };

export function countFor([width, height]: Size, order: BitOrder | undefined, bits: number): number {
  return order === "vertical" ? width * Math.ceil(height / bits) : Math.ceil(width / bits) * height;
}

export function layoutOf(array: CArray, clues: Clues, options: ImageFileOptions): Layout {
  const told = options.bitOrder ?? clues.order;
  if (told || !clues.likely) return layoutIn(told, array, clues, options);
  try {
    const layout = layoutIn(clues.likely, array, clues, options);
    return { ...layout, advice: assumption(array.name, layout.order, ordersFor(layout)) };
  } catch (error) {
    // Columns do not fit the size, so it may be rows of either order.
    if (clues.likely !== "vertical" || error instanceof Question) throw error;
    return layoutIn(undefined, array, clues, options);
  }
}

function layoutIn(
  order: BitOrder | undefined,
  array: CArray,
  clues: Clues,
  options: ImageFileOptions,
): Layout {
  const given = ([width, height]: Size): Size => [options.width ?? width, options.height ?? height];
  const own = clues.own.map(given);
  const stated = [...own, ...clues.others.map(given)];
  const [width, height] = own[0] ?? [options.width, options.height];
  const bits = bitsOf(array, width);
  const data = { numbers: numbersIn(array, bits), bits, order };
  if (!clues.xbm && !stated.some((each) => fills(data, each)) && startsWithSize(data, width, height))
    stated.unshift(data.numbers.splice(0, 2) as Size);
  stated.push(
    ...sizeFrom(data, array.lists, options.width ?? (bits < 8 ? bits : clues.width), options.height),
  );

  const isFrames = (size: Size) => array.lists > 1 && fills(data, size, array.lists);
  const size =
    stated.find((each) => fills(data, each) || isFrames(each)) ??
    stated.find((each) => fillsAsColumns(data, each) || isColour(data, each)) ??
    (clues.xbm || options.width || options.height ? stated[0] : own[0]);
  if (!size) throw askForSize(data, array.lists, options);

  const frames = isFrames(size) ? array.lists : 1;
  checkFrames(frames);
  const layout = { ...data, size, order: data.order ?? "msb", frames };
  // The limit is checked, and worded, in one place for every format.
  if (size[0] * size[1] > MOST_PIXELS) return layout;
  if (clues.xbm) checkLength(countFor(size, data.order, bits), data.numbers.length, "numbers");
  else if (!fills(data, size, frames)) throw sizeMismatch(data, size, options);
  if (data.order) return layout;
  throw askForOrder(ordersFor(layout));
}

/** The orders in which the numbers fill the picture. */
function ordersFor(layout: Layout): BitOrder[] {
  return BIT_ORDERS.filter((order) => fills({ ...layout, order }, layout.size, layout.frames));
}

/** X10's files hold shorts. */
function bitsOf(array: CArray, width = 5): number {
  if (width === 5 && isLiquidCrystal(array)) return 5;
  const { declaration } = array;
  return Number(/int(16|32)_t/.exec(declaration)?.[1] ?? (/\bshort\b/.test(declaration) ? 16 : 8));
}

function fills({ numbers, bits, order }: Data, size: Size, frames = 1): boolean {
  return countFor(size, order, bits) * frames === numbers.length;
}

function fillsAsColumns(data: Data, size: Size): boolean {
  return fills({ ...data, order: "vertical" }, size);
}

function isColour({ numbers }: Data, [width, height]: Size): boolean {
  return [1, 2, 3, 4].includes(numbers.length / (width * height));
}

/** LCD Assistant may put the width and the height before the dots. */
function startsWithSize(data: Data, width = data.numbers[0], height = data.numbers[1]): boolean {
  if (!(width > 0 && height > 0) || data.bits !== 8) return false;
  if (data.numbers[0] !== width || data.numbers[1] !== height) return false;
  const size: Size = [width, height];
  const rest = { ...data, numbers: data.numbers.slice(2) };
  return fills(rest, size) || fillsAsColumns(rest, size);
}

/** The count of numbers gives a height that was left out. Inner lists that are longer than a row are frames. */
function sizeFrom({ numbers, bits, order }: Data, lists: number, width?: number, height?: number): Size[] {
  if (!width) return [];
  const row = countFor([width, 1], order, bits);
  const rows = Math.ceil(numbers.length / row / (lists > 1 && numbers.length / lists > row ? lists : 1));
  return [[width, height ?? rows * (order === "vertical" ? bits : 1)]];
}

function sizeMismatch(data: Data, size: Size, options: ImageFileOptions): Refusal {
  if (isColour(data, size))
    return unreadVariant("a C array of colours or greys", "PNG, or with 1 bit a pixel");
  const [found, needed] = [data.numbers.length, countFor(size, data.order, data.bits)];
  const what = `it has ${found} numbers, and ${size.join("x")} takes ${needed}`;
  if (fillsAsColumns(data, size))
    return new Refusal(`${what}. If its bytes are columns, pass { bitOrder: "vertical" }`);
  if (options.width || options.height) return new Refusal(`${what}. Check width, height and bitOrder`);
  checkLength(needed, found, "numbers");
  return new Refusal(`${what}. Pass { width, height }`);
}
