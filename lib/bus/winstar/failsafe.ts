import { storeFailsafe } from "./commands";

/** So many bytes of commands make a packet that leaves room for a motor's write in the smallest buffer. */
const PACKET_BYTES = 36;

/** Something that the board does at the timeout, wholly or not at all. */
export interface FailsafePart {
  /** For a warning, such as "the Motor on pin 5". */
  name: string;
  commands: number[][];
}

/** What a board has stored of the commands for its timeout. */
export class StoredFailsafe {
  /** Nothing if that is not known, as when the board may still have an earlier session's. */
  #commands: number[][] | undefined;

  /**
   * The commands of the next packet that brings it closer to what is wanted, if any is needed. Each packet ends with a
   * whole command, so the board has something sound to play whenever the host dies.
   */
  nextPacket(wanted: number[][]): number[] | undefined {
    const stored = this.#commands;
    let same = 0;
    while (stored && same < wanted.length && String(stored[same]) === String(wanted[same])) same++;
    if (same === wanted.length && same === stored?.length) return undefined;
    let end = same;
    while (end < wanted.length && wanted.slice(same, end + 1).flat().length <= PACKET_BYTES) end++;
    this.#commands = wanted.slice(0, end);
    return storeFailsafe(wanted.slice(0, same).flat().length, wanted.slice(same, end).flat());
  }
}

/** The commands of the parts that fit in so many bytes, the earlier ones first, and the names of the others. */
export function fitted(parts: FailsafePart[], room: number): { commands: number[][]; leftOut: string[] } {
  const result = { commands: [] as number[][], leftOut: [] as string[] };
  for (const { name, commands } of parts) {
    const size = commands.flat().length;
    if (size > room) result.leftOut.push(name);
    else result.commands.push(...commands);
    if (size <= room) room -= size;
  }
  return result;
}
