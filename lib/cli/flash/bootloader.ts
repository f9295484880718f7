import type { SerialLine } from "./serial-line";

/** A bootloader that has answered. Addresses count bytes, and each write or read is one whole page. */
export interface Bootloader {
  signature(): Promise<Buffer>;
  write(address: number, page: Buffer): Promise<void>;
  read(address: number, length: number): Promise<Buffer>;
  /** Starts the program that is in the flash. */
  leave(): Promise<void>;
}

/** Greets a bootloader, and rejects if none answers within `ms`. */
export type Protocol = (line: SerialLine, ms: number) => Promise<Bootloader>;

export function expectReply(reply: Buffer, wanted: readonly number[]): void {
  if (!reply.equals(Buffer.from(wanted))) throw new Error("the bootloader gave a wrong answer");
}
