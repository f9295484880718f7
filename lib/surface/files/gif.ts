import type { ParsedFrame, ParsedGif } from "gifuct-js";
import { MOST_PIXELS } from "../shapes/bitmap";
import type { FrameSequence } from "../shapes/image";
import { checkFrames, type ImageFormat, startsWith } from "./format";

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const GRAPHIC_CONTROL = 0xf9;
const TRAILER = 0x3b;

/** What becomes of a frame's pixels before the next is drawn. */
const CLEAR = 2;
const RESTORE = 3;

type Library = typeof import("gifuct-js");

export const GIF: ImageFormat = {
  name: "GIF",
  matches: (bytes) => startsWith(bytes, "GIF8"),
  size: (bytes) => [bytes.readUInt16LE(6), bytes.readUInt16LE(8), blocksOf(bytes).frames.length],
  decode(bytes) {
    const [width, height] = [bytes.readUInt16LE(6), bytes.readUInt16LE(8)];
    const { head, frames, times } = blocksOf(bytes);
    const fits = width * height * frames.length <= MOST_PIXELS;
    const shown = composed(width, height, head, fits ? frames : frames.slice(0, 1));
    const first = { width, height, data: shown[0].data };
    if (frames.length === 1) return first;
    const tooLarge = `it has ${frames.length} frames of ${width}x${height}, and the limit is 80 million pixels in all`;
    return { ...first, animation: fits ? { frames: shown, times } : `${tooLarge}. Save a smaller copy` };
  },
};

/**
 * Cuts a file into frames without decoding them. The library cannot count them quickly, takes a file that is cut
 * short for whole, and stops at an extension that it does not know.
 */
function blocksOf(bytes: Buffer): { head: Buffer; frames: Buffer[][]; times: number } {
  const paletteAfter = (flags: number) => (bytes[flags] & 0x80 ? 6 << (bytes[flags] & 7) : 0);
  const head = bytes.subarray(0, 13 + paletteAfter(10));
  const frames: Buffer[][] = [];
  let control: Buffer[] = [];
  let times = 1;
  for (let at = head.length, end; bytes[at] === IMAGE || bytes[at] === EXTENSION; at = end) {
    const data = bytes[at] === IMAGE ? at + 11 + paletteAfter(at + 9) : at + 2;
    for (end = data; bytes[end] > 0;) end += bytes[end] + 1;
    // As in a browser, the frames that are whole still play.
    if (++end > bytes.length) break;
    const block = bytes.subarray(at, end);
    if (block[0] === IMAGE) {
      if (bytes[data - 1] > 11) throw new Error(`frame ${frames.length + 1} is garbled`);
      frames.push([...control.splice(0), block]);
    } else if (block[1] === GRAPHIC_CONTROL && block.length === 8) control = [block];
    else if (startsWith(block, "NETSCAPE2.0\x03\x01", 3)) times = (block.readUInt16LE(16) || Infinity) + 1;
    checkFrames(frames.length);
  }
  if (frames.length === 0) throw new Error("it is cut short");
  return { head, frames, times };
}

/** Each frame as a browser shows it, over what the frames before it have left. */
function composed(width: number, height: number, head: Buffer, frames: Buffer[][]) {
  const size = width * height * 4;
  const all = new Uint8Array(size * frames.length);
  let left = new Uint8Array(size);
  return frames.map((blocks, i): FrameSequence["frames"][0] & { data: Uint8Array } => {
    const frame = decodeFrame(Buffer.concat([head, ...blocks, Buffer.of(TRAILER)]), width * height);
    const data = all.subarray(i * size, (i + 1) * size);
    data.set(left);
    paint(data, width, frame, (index) =>
      index === frame.transparentIndex ? undefined : frame.colorTable[index],
    );
    if (frame.disposalType === CLEAR) paint((left = data.slice()), width, frame, () => [0, 0, 0], 0);
    else if (frame.disposalType !== RESTORE) left = data;
    // Browsers take a delay of 10 ms or less as 100, and GIFs are made to look right in them.
    return { data, ms: frame.delay > 10 ? frame.delay : 100 };
  });
}

function decodeFrame(file: Buffer, room: number): ParsedFrame {
  const library = require("gifuct-js") as Library;
  const gif = library.parseGIF(new Uint8Array(file).buffer);
  const frame = gif.frames.find((each) => "image" in each) as Parameters<Library["decompressFrame"]>[0];
  const { width, height } = frame.image.descriptor;
  if (width * height > room) throw new Error("a frame is larger than the picture");
  const palette = (gif as Partial<ParsedGif>).gct ?? [
    [0, 0, 0],
    [255, 255, 255],
  ];
  return library.decompressFrame(frame, palette, false) as ParsedFrame;
}

function paint(
  data: Uint8Array,
  width: number,
  { dims, pixels }: ParsedFrame,
  colourOf: (index: number) => ArrayLike<number> | undefined,
  alpha = 255,
): void {
  const [across, down] = [width - dims.left, data.length / 4 / width - dims.top];
  for (let y = 0; y < Math.min(dims.height, down); y++) {
    for (let x = 0; x < Math.min(dims.width, across); x++) {
      const colour = colourOf(pixels[y * dims.width + x]);
      if (!colour) continue;
      const at = ((dims.top + y) * width + dims.left + x) * 4;
      for (let i = 0; i < 3; i++) data[at + i] = colour[i];
      data[at + 3] = alpha;
    }
  }
}
