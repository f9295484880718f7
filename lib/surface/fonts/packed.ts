/** A font as plain bytes, which is how it crosses from another thread and how the built-in ones are kept. */
import { getOrInsert } from "../../maps";
import { Bitmap } from "../shapes/bitmap";
import { Font, type Glyph } from "./font";

/** A glyph's box and advance as in `Glyph`, with its rows in whole bytes, the leftmost dot in the highest bit. */
export interface RawGlyph {
  advance: number;
  x: number;
  y: number;
  width: number;
  height: number;
  rows: Uint8Array;
}

export interface PackedFont<Block = Uint8Array> {
  height: number;
  ascent: number;
  /** Whether control codes are pictures too, as in an icon font. */
  symbolic: boolean;
  /** Each has the glyphs of 256 code points, so that a text unpacks only what it uses. */
  blocks: Record<number, Block | undefined>;
}

/** Its blocks are deflated, and written in Base64. */
export type StoredFont = PackedFont<string>;

/** A record is its code's low byte, these as 16-bit numbers, and its rows. */
const FIELDS = ["advance", "x", "y", "width", "height"] as const;
const [WIDTH, HEIGHT] = [FIELDS.indexOf("width"), FIELDS.indexOf("height")];
const HEAD = 1 + FIELDS.length * 2;

export function packBlocks(glyphs: Iterable<[code: number, glyph: RawGlyph]>): PackedFont["blocks"] {
  const records = new Map<number, Uint8Array[]>();
  for (const [code, glyph] of glyphs) {
    const head = Buffer.allocUnsafe(HEAD).fill(code & 0xff);
    FIELDS.forEach((field, i) => head.writeInt16LE(glyph[field], 1 + i * 2));
    getOrInsert(records, code >> 8, (): Uint8Array[] => []).push(head, glyph.rows);
  }
  return Object.fromEntries(
    [...records].map(([block, pieces]) => [block, new Uint8Array(Buffer.concat(pieces))]),
  );
}

/** Steps over the records before it, which is quicker than unpacking a block for one letter. */
function recordOf(block: Uint8Array, lowByte: number): RawGlyph | undefined {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  const field = (at: number, i: number) => view.getInt16(at + 1 + i * 2, true);
  for (let at = 0, end; at < block.length; at = end) {
    end = at + HEAD + Math.ceil(field(at, WIDTH) / 8) * field(at, HEIGHT);
    if (block[at] !== lowByte) continue;
    const [advance, x, y, width, height] = FIELDS.map((_, i) => field(at, i));
    return { advance, x, y, width, height, rows: block.subarray(at + HEAD, end) };
  }
  return undefined;
}

export function unpackFont<Block>(packed: PackedFont<Block>, bytesOf: (block: Block) => Uint8Array): Font {
  const blocks = new Map<number, Uint8Array>();
  const glyphs = new Map<number, Glyph | undefined>();
  const find = (grapheme: string) => {
    const code = grapheme.codePointAt(0) ?? 0;
    const block = packed.blocks[code >> 8];
    if (!block || String.fromCodePoint(code) !== grapheme) return undefined;
    return getOrInsert(glyphs, code, () => {
      const bytes = getOrInsert(blocks, code >> 8, () => bytesOf(block));
      const raw = recordOf(bytes, code & 0xff);
      return raw && unpackGlyph(raw);
    });
  };
  return new Font({ height: packed.height, ascent: packed.ascent, symbolic: packed.symbolic, find });
}

/** `stride` is how many bytes a row takes. */
export function unpackGlyph(raw: RawGlyph, stride = Math.ceil(raw.width / 8)): Glyph {
  const { advance, x, y, width, height, rows } = raw;
  const bitmap = new Bitmap(width, height);
  for (let top = 0; top < height; top++) {
    for (let left = 0; left < width; left++)
      bitmap.set(left, top, ((rows[top * stride + (left >> 3)] << (left & 7)) & 0x80) !== 0);
  }
  return { bitmap, x, y, advance };
}
