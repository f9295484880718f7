import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { checkInteger, messageOf } from "../checks";
import { type PageBackend, backendOf } from "./page-backend";
import { SimulatorSession } from "./session";
import { routes, type Watcher } from "./web-routes";
import { sockets } from "./web-sockets";

export interface WebFlags {
  web?: boolean;
  webPort?: string;
}

export interface WebView {
  /** The line that gives its address. */
  notice: string;
  /** Whether a browser has it open. */
  isOpen(): boolean;
  /** Sends each browser the state as it is now, and gives that a moment to leave. */
  flush(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
export const USUAL_PORT = 8160;
export const FRAME_MS = 30;

export function wantsWeb({ web, webPort }: WebFlags): boolean {
  return web === true || webPort !== undefined;
}

/** Serves the live page if the flags ask for it. It keeps the process alive only if it is to `linger`. */
export async function serve(
  shown: SimulatorSession | PageBackend,
  flags: WebFlags,
  linger = false,
): Promise<WebView | undefined> {
  if (!wantsWeb(flags)) return undefined;
  const backend = shown instanceof SimulatorSession ? backendOf(shown) : shown;
  /** Each browser's tab, with what it was last sent. */
  const watchers = new Map<Watcher, string>();
  const join = (watcher: Watcher) => {
    watchers.set(watcher, "");
    return () => void watchers.delete(watcher);
  };
  const server = createServer(routes(backend, join)).on("upgrade", sockets(backend, join));
  await listen(server, flags.webPort);
  if (!linger) server.unref().on("connection", (socket) => socket.unref());

  const update = () => {
    const state = watchers.size > 0 ? JSON.stringify(backend.state()) : "";
    for (const [watcher, sent] of watchers) {
      // A tab that is slow to read skips frames.
      if (sent === state || watcher.isBehind()) continue;
      watcher.send(state);
      watchers.set(watcher, state);
    }
  };
  setInterval(update, FRAME_MS).unref();
  const notice = `The live page is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.log(notice);
  const flush = () => {
    update();
    return sleep(FRAME_MS);
  };
  return { notice, isOpen: () => watchers.size > 0, flush };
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
