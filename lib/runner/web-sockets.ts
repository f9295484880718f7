import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import type { WebSocket } from "ws";
import type { PageBackend } from "./page-backend";
import { inputFrom, isFromOwnSite, type Join, LARGEST_INPUT } from "./web-routes";

/** An empty message this often tells the browser that no sketch is holding this process up. */
const BEAT_MS = 1000;

/** Takes each tab's WebSocket, over which it hears the state and sends its input. */
export function sockets(backend: PageBackend, join: Join) {
  const { WebSocketServer } = require("ws") as typeof import("ws");
  const server = new WebSocketServer({ noServer: true, path: "/socket", maxPayload: LARGEST_INPUT });
  let tabs = 0;
  return function (this: Server, request: IncomingMessage, stream: Duplex, head: Buffer): void {
    if (request.headers.upgrade?.toLowerCase() !== "websocket") decline(this, request, stream, head);
    else if (request.headers.origin !== undefined && isFromOwnSite(request))
      server.handleUpgrade(request, stream, head, (socket) => attend(socket, ++tabs, backend, join));
    else stream.on("error", () => undefined).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
  };
}

/** Some clients offer HTTP/2 with every request. The server reads such a request again, without the offer. */
function decline(server: Server, request: IncomingMessage, stream: Duplex, head: Buffer): void {
  const headers = Object.entries(request.headers).filter(([name]) => name !== "upgrade");
  const lines = [`${request.method} ${request.url} HTTP/1.1`, ...headers.map((header) => header.join(": "))];
  stream.unshift(Buffer.concat([Buffer.from(`${lines.join("\r\n")}\r\n\r\n`, "latin1"), head]));
  server.emit("connection", stream);
}

function attend(socket: WebSocket, tab: number, backend: PageBackend, join: Join): void {
  const isBehind = () => socket.bufferedAmount > 0;
  const leave = join({ isBehind, send: (state) => socket.send(state) });
  const beat = setInterval(() => isBehind() || socket.send(""), BEAT_MS).unref();
  const take = async (message: Buffer) => backend.take(inputFrom(message.toString()), tab);
  socket
    // Input that is refused came too late for its part or its question, which the next state shows.
    .on("message", (message: Buffer) => void take(message).catch(() => undefined))
    .on("error", () => socket.terminate())
    .on("close", () => {
      clearInterval(beat);
      leave();
      backend.letGo(tab);
    });
}
