import { parentPort, workerData } from "node:worker_threads";
import { decode } from "./read-image";

const pixels = decode(Buffer.from(workerData as Uint8Array));
parentPort?.postMessage(pixels, [pixels.data.buffer as ArrayBuffer]);
