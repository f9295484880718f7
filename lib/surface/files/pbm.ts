import { quote } from "../../checks";
import { checkLength, type ImageFormat, monochrome, startOf, textOf } from "./format";

const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])`;
const HEADER = new RegExp(String.raw`^(?:\xef\xbb\xbf)?${GAP}*P([14])${GAP}+(\d+)${GAP}+(\d+)`);

function headerOf(text: string): { plain: boolean; width: number; height: number; length: number } {
  const found = HEADER.exec(text);
  if (!found) throw new Error("its header has no width and height");
  return {
    plain: found[1] === "1",
    width: Number(found[2]),
    height: Number(found[3]),
    length: found[0].length,
  };
}

/** Portable BitMap, as text (P1) or packed (P4). */
export const PBM: ImageFormat = {
  name: "PBM",
  matches: (bytes) => new RegExp(`^${GAP}*P[14][\\s#]`).test(startOf(bytes)),
  size(bytes) {
    const { width, height } = headerOf(startOf(bytes));
    return [width, height];
  },
  decode: (bytes) => (headerOf(startOf(bytes)).plain ? decodePlain(textOf(bytes)) : decodePacked(bytes)),
};

function decodePlain(text: string) {
  const { width, height, length } = headerOf(text);
  const dots = text.slice(length).replace(/#.*|\s/g, "");
  const invalid = /[^01]/.exec(dots.slice(0, width * height));
  if (invalid) throw new Error(`it has ${quote(invalid[0])} where a 0 or a 1 should be`);
  checkLength(width * height, dots.length, "dots");
  return monochrome(width, height, (x, y) => dots[y * width + x] === "1");
}

function decodePacked(bytes: Buffer) {
  const text = bytes.toString("latin1", 0, 65536);
  const { width, height, length } = headerOf(text);
  const stride = Math.ceil(width / 8);
  // One white space ends the header. A CRLF is taken as one unless the dots need its second byte.
  const [end = ""] = /^(#[^\r\n]*)?(\r\n|\s)/.exec(text.slice(length)) ?? [];
  const needsLast = end.endsWith("\r\n") && bytes.length - length - end.length < stride * height;
  const rows = bytes.subarray(
    length + end.length - Number(needsLast && !text.slice(0, length).includes("\r\n")),
  );
  checkLength(stride * height, rows.length, "bytes");
  return monochrome(width, height, (x, y) => ((rows[y * stride + (x >> 3)] << (x & 7)) & 0x80) !== 0);
}
