/** Small files are decoded at once, and the rest on another thread, so that the robot keeps running. */
import { once } from "node:events";
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import { checkChoice, checkInteger, checkOptions, escaped, messageOf, quote, quotePath } from "../../checks";
import type { Font } from "../fonts/font";
import { type PackedFont, unpackFont } from "../fonts/packed";
import { MOST_PIXELS } from "../shapes/bitmap";
import type { Image } from "../shapes/image";
import { decodeFont } from "./decode-font";
import { decodeImage, pixelsIn } from "./decode-image";
import type { FontFileOptions, ImageFileOptions } from "./format";
import { isTrueType, openTrueType } from "./truetype";

/** A file's path, or its bytes. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

/** The image's is above an uncompressed one of the most pixels that are allowed. */
const MOST_MEGABYTES = { image: 400, font: 32 };

/** As much as is copied in one turn of the event loop. */
const PIECE = 2 ** 22;

const QUICK_BYTES = 16_000;
const QUICK_PIXELS = 20_000;

/** Each thread holds a whole picture, and more of them than cores would only starve the sketch. */
let lastThread: Promise<unknown> = Promise.resolve();

export type Task = { bytes: Uint8Array } & (
  { kind: "image"; options: ImageFileOptions } | { kind: "font"; options: FontFileOptions }
);

export async function readImage(source: FileSource, given: ImageFileOptions): Promise<Image> {
  checkOptions("loadImage()", given, ["width", "height", "bitOrder", "name"]);
  const { width, height, bitOrder, name } = given;
  const options = {
    width: width === undefined ? width : checkInteger("width", width, 1, MOST_PIXELS),
    height: height === undefined ? height : checkInteger("height", height, 1, MOST_PIXELS),
    bitOrder:
      bitOrder === undefined ? bitOrder : checkChoice("bitOrder", bitOrder, ["msb", "lsb", "vertical"]),
    name: checkText("name", name),
  };
  return load("image", source, (bytes) =>
    bytes.length <= QUICK_BYTES && pixelsIn(bytes, options) <= QUICK_PIXELS
      ? decodeImage(bytes, options)
      : inWorker<Image>({ kind: "image", bytes, options }),
  );
}

export async function readFont(source: FileSource, given: FontFileOptions): Promise<Font> {
  checkOptions("loadFont()", given, ["size", "encoding"]);
  const options = {
    size: given.size === undefined ? undefined : checkInteger("size", given.size, 4, 128),
    encoding: checkText("encoding", given.encoding),
  };
  return load("font", source, async (bytes) => {
    if (isTrueType(bytes)) return openTrueType(bytes, options);
    const packed =
      bytes.length <= QUICK_BYTES
        ? decodeFont(bytes, options)
        : await inWorker<PackedFont>({ kind: "font", bytes, options });
    return unpackFont(packed, (block) => block);
  });
}

function checkText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw new TypeError(`${name} must be a string, not ${quote(value)}.`);
}

function inWorker<Result>(task: Task): Promise<Result> {
  const result = lastThread.then(async () => {
    const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
    // As text and not as a path, so that a bundler takes it along.
    const program = require("#decode-worker") as string;
    // Reading the program and starting it take some milliseconds each.
    await setImmediate();
    const transferList = task.bytes.length > Buffer.poolSize ? [task.bytes.buffer as ArrayBuffer] : [];
    const worker = new Worker(program, { eval: true, workerData: task, transferList, execArgv: [] });
    // A thread that ends takes a core while it frees its memory, and would slow the drawing that follows.
    const [message] = await Promise.all([once(worker, "message"), once(worker, "exit")]);
    return message[0] as Result;
  });
  lastThread = Promise.allSettled([result]).then(() => undefined);
  return result;
}

/** Reads a file and parses it, giving its bytes away. Any failure names the file and the cause. */
async function load<Result>(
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
