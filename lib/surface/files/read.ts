/** Small files are decoded at once, and the rest on another thread, so that the robot keeps running. */
import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { checkChoice, checkInteger, checkOptions, quote } from "../../checks";
import type { Font } from "../fonts/font";
import { type PackedFont, unpackFont } from "../fonts/packed";
import type { Image } from "../shapes/image";
import { decodeFont, type FontFileOptions } from "./decode-font";
import { decodeImage, pixelsIn } from "./decode-image";
import { type ImageFileOptions, MOST_PIXELS } from "./format";
import { type FileSource, load } from "./source";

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
      : aside<Image>({ kind: "image", bytes, options }),
  );
}

export async function readFont(source: FileSource, given: FontFileOptions): Promise<Font> {
  checkOptions("loadFont()", given, ["encoding"]);
  const options = { encoding: checkText("encoding", given.encoding) };
  const packed = await load("font", source, (bytes) =>
    bytes.length <= QUICK_BYTES
      ? decodeFont(bytes, options)
      : aside<PackedFont>({ kind: "font", bytes, options }),
  );
  return unpackFont(packed, (block) => block);
}

function checkText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw new TypeError(`${name} must be a string, not ${quote(value)}.`);
}

function aside<Result>(task: Task): Promise<Result> {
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
  lastThread = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}
