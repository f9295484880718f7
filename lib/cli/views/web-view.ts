import { readFileSync } from "node:fs";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { checkInteger, messageOf } from "../../checks";
import { describeFault, type Stage } from "./stage";

export interface WebFlags {
  web?: boolean;
  webPort?: string;
}

const LOOPBACK = "127.0.0.1";
export const USUAL_PORT = 8160;
const POLL_MS = 30;

/** The page may load nothing, and talk only to this server. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; connect-src 'self'";

export function wantsPage({ web, webPort }: WebFlags): boolean {
  return web === true || webPort !== undefined;
}

/** Serves the live page if the flags ask for it. It keeps the process alive only if it is to `linger`. */
export async function serve(stage: Stage, flags: WebFlags, linger = false): Promise<void> {
  if (!wantsPage(flags)) return;
  const page = readFileSync(join(__dirname, "../../../web/index.html"));
  /** Each open page, with what it was last sent. */
  const watchers = new Map<ServerResponse, string>();
  const server = createServer((request, response) => {
    // A site that points its own name at this address is not let in.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ""))
      return response.writeHead(403).end();
    const [path] = (request.url ?? "").split("?");
    if (path === "/") {
      return response
        .writeHead(200, { "content-type": "text/html; charset=utf-8", "content-security-policy": POLICY })
        .end(page);
    }
    if (path !== "/events") return response.writeHead(404).end();
    watchers.set(response, "");
    response.on("close", () => watchers.delete(response));
    return response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
  });
  await listen(server, flags.webPort);
  if (!linger) server.unref().on("connection", (socket) => socket.unref());

  setInterval(() => {
    const state = watchers.size > 0 ? JSON.stringify(stateOf(stage)) : "";
    for (const [response, sent] of watchers) {
      // A page that is slow to read skips frames.
      if (sent === state || response.writableNeedDrain) continue;
      response.write(`retry: 500\ndata: ${state}\n\n`);
      watchers.set(response, state);
    }
  }, POLL_MS).unref();
  console.log(`The live page is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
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

function stateOf({ modules, faults }: Stage) {
  return {
    modules: modules.map((module) => {
      const { dots, cell, blink, colours } = module.glass();
      const text = module.assembly.kind === "char" ? module.lines() : undefined;
      return {
        name: module.name,
        rows: dots.toRows(),
        cell,
        blink,
        ...colours,
        backlight: module.backlight,
        text,
      };
    }),
    faults: faults.map(describeFault),
  };
}
