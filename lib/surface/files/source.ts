import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import { escaped, messageOf, quote, quotePath } from "../../checks";

/** A file's path, or its bytes. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

/** The image's is above an uncompressed one of the most pixels that are allowed. */
const MOST_MEGABYTES = { image: 400, font: 32 };

/** As much as is copied in one turn of the event loop. */
const PIECE = 2 ** 22;

/** Reads a file and parses it, giving its bytes away. Any failure names the file and the cause. */
export async function load<Result>(
  what: keyof typeof MOST_MEGABYTES,
  source: FileSource,
  parse: (bytes: Buffer) => Result | Promise<Result>,
): Promise<Result> {
  const given = types.isArrayBuffer(source) ? new Uint8Array(source) : source;
  if (!types.isUint8Array(given) && typeof given !== "string" && !(given instanceof URL)) {
    throw new TypeError(`Give the ${what} as a file's path or as its bytes, not ${quote(source)}.`);
  }
  const checkSize = (size: number) => {
    const most = MOST_MEGABYTES[what];
    if (size > most * 2 ** 20) throw new Error(`it is larger than ${most} MB, which is the limit`);
  };
  try {
    const bytes = types.isUint8Array(given) ? await copy(given, checkSize) : await read(given, checkSize);
    if (bytes.length === 0) throw new Error("it is empty");
    return await parse(bytes);
  } catch (cause) {
    const name = types.isUint8Array(given) ? "in the buffer" : quotePath(String(given));
    throw new Error(`The ${what} ${name} cannot be loaded: ${messageOf(cause).replace(/\.$/, "")}.`, {
      cause,
    });
  }
}

/** The sketch keeps its own bytes, and the copy can be handed to another thread. */
async function copy(given: Uint8Array, checkSize: (size: number) => void): Promise<Buffer> {
  checkSize(given.length);
  const bytes = Buffer.allocUnsafeSlow(given.length);
  for (let at = 0; at < given.length; at += PIECE) {
    if (at > 0) await setImmediate();
    bytes.set(given.subarray(at, at + PIECE), at);
  }
  return bytes;
}

async function read(given: string | URL, checkSize: (size: number) => void): Promise<Buffer> {
  if (/^https?:/.test(String(given))) throw new Error("it is a web address. Save it as a file first");
  const path = given instanceof URL ? fileURLToPath(given) : resolve(given);
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new Error(`there is no file at ${escaped(path)}`) : error;
  });
  if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? "a folder" : "not a plain file"}`);
  checkSize(stats.size);
  return readFile(path);
}

/** A text file however an editor saved it: UTF-8 or UTF-16, with a byte-order mark or not, any line ends or spaces. */
export function textOf(bytes: Buffer): string {
  const little = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  const even = () => Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = little || big ? (big ? even().swap16() : even()).toString("utf16le") : bytes.toString("utf8");
  return text
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00a0", " ");
}
