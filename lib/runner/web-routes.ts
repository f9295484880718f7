import { readFile } from "node:fs/promises";
import type { IncomingMessage, RequestListener } from "node:http";
import { resolve } from "node:path";
import { messageOf } from "../checks";
import type { PageBackend } from "./page-backend";
import type { Input } from "./state";

const PACKAGE = resolve(__dirname, "../..");

/** All that is served. No part of a request's path reaches the file system. */
const FILES = new Map([
  ["/", ["web/index.html", "text/html"]],
  ["/page.js", ["dist/web/page.js", "text/javascript"]],
  ["/page.css", ["dist/web/page.css", "text/css"]],
]);

/** The page may load only those, and talk only to this server. Wokwi's elements have inline styles. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'self' 'unsafe-inline'; script-src 'self'; connect-src 'self'";

export const LARGEST_INPUT = 1024;

/** Someone who is sent the state whenever it changes. */
export interface Watcher {
  isBehind(): boolean;
  send(state: string): void;
}

/** Adds a watcher, and returns what takes it away. */
export type Join = (watcher: Watcher) => () => void;

/** The live page's files. `/events` and `/input` do for a script what the page does over its WebSocket. */
export function routes(backend: PageBackend, join: Join): RequestListener {
  return (request, response) => {
    const reply = (status: number, body: string | Buffer = "", type = "text/plain") =>
      void response
        .writeHead(status, {
          "content-type": `${type}; charset=utf-8`,
          "content-security-policy": POLICY,
          "x-content-type-options": "nosniff",
          // A refused body is not read to its end.
          ...(status >= 400 && { connection: "close" }),
        })
        .end(body);
    const [path] = (request.url ?? "").split("?");
    const [file, type] = FILES.get(path) ?? [];
    if (!isFromOwnSite(request)) {
      reply(403, "Only the simulator's own page, on this computer, is answered.");
    } else if (file) {
      readFile(resolve(PACKAGE, file)).then(
        (body) => reply(200, body, type),
        () => reply(500, `${file} is missing. In the repository's folder, run: npm run build`),
      );
    } else if (path === "/events") {
      response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      const send = (state: string) => response.write(`retry: 500\ndata: ${state}\n\n`);
      response.on("close", join({ send, isBehind: () => response.writableNeedDrain }));
    } else if (path !== "/input") {
      reply(404);
    } else if (request.method !== "POST") {
      reply(405, "Input must be posted.");
    } else {
      bodyOf(request)
        .then(async (body) => {
          if (body === undefined) return reply(413, `Input can be at most ${LARGEST_INPUT} bytes.`);
          await backend.take(inputFrom(body));
          reply(204);
        })
        .catch((error: unknown) => reply(400, messageOf(error)));
    }
  };
}

/** Host keeps out a site that points its own name at this address, and Origin one that sends to it from afar. */
export function isFromOwnSite({ method, headers: { host = "", origin } }: IncomingMessage): boolean {
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return false;
  return origin === undefined ? method !== "POST" : origin === `http://${host}`;
}

/** Nothing, as soon as it is too large. */
function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((done, reject) => {
    let body = Buffer.alloc(0);
    request.on("error", reject).on("end", () => done(body.toString()));
    request.on("data", (chunk: Buffer) => {
      if (body.length <= LARGEST_INPUT) body = Buffer.concat([body, chunk]);
      if (body.length > LARGEST_INPUT) done(undefined);
    });
  });
}

export function inputFrom(body: string): Input {
  const input = JSON.parse(body) as Record<string, unknown> | null;
  const isSound =
    input?.part === undefined
      ? typeof input?.question === "number" || input?.end === true
      : typeof input.part === "string";
  if (!isSound) throw new TypeError("Input must be a JSON object that names its part.");
  return input as Input;
}
