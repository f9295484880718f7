import type { Socket } from "node:net";
import type { Transport } from "./io";

/** The transport's TCP socket, if it is one, or keeps one where `etherport-client` and its kin do. */
export function socketOf(transport: Transport): Socket | undefined {
  const holder = transport as unknown as Record<string, Partial<Socket> | undefined>;
  const candidates = [transport as Partial<Socket>, holder._socket, holder._tcp, holder.socket];
  return candidates.find((each): each is Socket => typeof each?.setNoDelay === "function");
}
