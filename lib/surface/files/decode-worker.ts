/** The other thread's program. The build packs it, with all that it needs, into `#decode-worker`. */
import { parentPort, workerData } from "node:worker_threads";
import { decodeFont } from "./decode-font";
import { decodeImage } from "./decode-image";
import type { Task } from "./read";

const task = workerData as Task;
const bytes = Buffer.from(task.bytes.buffer, task.bytes.byteOffset, task.bytes.length);
if (task.kind === "font") parentPort?.postMessage(decodeFont(bytes, task.options));
else {
  const image = decodeImage(bytes, task.options);
  // A small buffer may be a piece of Node's pool, which cannot be given away.
  const large = image.data.buffer.byteLength > Buffer.poolSize;
  parentPort?.postMessage(image, large ? [image.data.buffer as ArrayBuffer] : []);
}
