/**
 * The live page's server. Each tab has one WebSocket, since a browser allows a host only six ordinary connections over
 * all its tabs. Through that it is sent the whole state, and sends its input.
 */
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { WebSocket } from "ws";
import { checkInteger, messageOf } from "../checks";
import { FRAME_MS, type Input, type PageBackend } from "./state";

export interface WebFlags {
  web?: boolean;
  webPort?: string;
}

export interface WebView {
  /** The line that gives its address. */
  notice: string;
  /** Whether a browser has it open. */
  isOpen(): boolean;
  /** Waits up to `patienceMs` for a browser. Then sends each one the state, and gives that a moment to leave. */
  flush(patienceMs: number): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
export const USUAL_PORT = 8160;
const LARGEST_INPUT = 1024;

/** All that is served. No part of a request's path reaches the file system. */
const FILES = new Map([
  ["/", ["web/index.html", "text/html"]],
  ["/page.js", ["dist/web/page.js", "text/javascript"]],
  ["/page.css", ["dist/web/page.css", "text/css"]],
]);

/** The page may load only those, and talk only to this server. Wokwi's elements have inline styles. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'self' 'unsafe-inline'; script-src 'self'; connect-src 'self'";

export function wantsWeb({ web, webPort }: WebFlags): boolean {
  return web === true || webPort !== undefined;
}

/** Serves the live page if the flags ask for it. It keeps the process alive only if it is to `linger`. */
export async function serve(
  backend: PageBackend,
  flags: WebFlags,
  linger = false,
): Promise<WebView | undefined> {
  if (!wantsWeb(flags)) return undefined;
  const server = createServer(sendFile);
  await listen(server, flags.webPort);
  if (!linger) server.unref().on("connection", (socket) => socket.unref());

  const { WebSocketServer } = require("ws") as typeof import("ws");
  const tabs = new WebSocketServer({ server, path: "/socket", maxPayload: LARGEST_INPUT, verifyClient });
  let count = 0;
  tabs.on("connection", (socket) => takeInput(socket, ++count, backend));
  const sent = new WeakMap<WebSocket, string>();
  const update = () => {
    const state = tabs.clients.size > 0 ? JSON.stringify(backend.state()) : "";
    for (const socket of tabs.clients) {
      // A tab that is slow to read skips frames.
      if (sent.get(socket) === state || socket.bufferedAmount > 0) continue;
      socket.send(state);
      sent.set(socket, state);
    }
  };
  setInterval(update, FRAME_MS).unref();
  const notice = `The live page is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.log(notice);
  const isOpen = () => tabs.clients.size > 0;
  const flush = async (patienceMs: number) => {
    for (let waited = 0; waited < patienceMs && !isOpen(); waited += FRAME_MS) await sleep(FRAME_MS);
    update();
    await sleep(FRAME_MS);
  };
  return { notice, isOpen, flush };
}

async function listen(server: Server, given: string | undefined): Promise<void> {
  const attempt = (port: number) =>
    new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, resolve));
  if (given === undefined) return attempt(USUAL_PORT).catch(() => attempt(0));
  const port = checkInteger("--web-port", /^\d+$/.test(given) ? Number(given) : given, 0, 65535);
  return attempt(port).catch((cause: unknown) => {
    throw new Error(
      `The page cannot be served on port ${port} (${messageOf(cause)}). Give another --web-port.`,
    );
  });
}

function sendFile(request: IncomingMessage, response: ServerResponse): void {
  const reply = (status: number, body: string | Buffer = "", type = "text/plain") =>
    void response
      .writeHead(status, {
        "content-type": `${type}; charset=utf-8`,
        "content-security-policy": POLICY,
        "x-content-type-options": "nosniff",
      })
      .end(body);
  const [file, type] = FILES.get((request.url ?? "").split("?")[0]) ?? [];
  if (!isForOwnHost(request)) return reply(403, "Only this computer is answered.");
  if (!file) return reply(404);
  readFile(resolve(__dirname, "../..", file)).then(
    (body) => reply(200, body, type),
    () => reply(500, `${file} is missing. In the repository's folder, run: npm run build`),
  );
}

/** Keeps out a site that points its own name at this address. */
function isForOwnHost({ headers: { host = "" } }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host);
}

/** The Origin keeps out a site that sends to this address from afar. */
function verifyClient({ req }: { req: IncomingMessage }, done: (ok: boolean, status: number) => void): void {
  done(isForOwnHost(req) && req.headers.origin === `http://${req.headers.host}`, 403);
}

function takeInput(socket: WebSocket, tab: number, backend: PageBackend): void {
  const take = (message: Buffer) => {
    try {
      backend.take(JSON.parse(message.toString()) as Input, tab);
    } catch {
      // Input that is refused came too late for its part or its question, which the next state shows.
    }
  };
  socket
    .on("message", take)
    .on("error", () => socket.terminate())
    .on("close", () => backend.letGo(tab));
}
