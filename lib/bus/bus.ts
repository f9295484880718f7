import type { Colour } from "./lights/colour";
import type { Level } from "../link/io";
import type { Job, Steps } from "../link/steps";

interface Cycle {
  /** The levels of the lines that say what the byte is for: RS, or A0, CS1 and CS2. */
  control: readonly Level[];
  /** How long the controller is busy afterwards, in milliseconds. */
  busyMs: number;
  /** Which E line strobes. Default 1; 2 is the second controller of a 40x4. */
  enable?: number;
}

export interface Write extends Cycle {
  byte: number;
  /** One strobe of the byte's upper half only, on a 4-bit bus. */
  halfByte?: boolean;
}

export interface Read extends Cycle {
  /**
   * How many bytes to read. 0 reads the data lines once with no strobe, when nothing should drive them; that
   * gives no byte at all if the bus itself is missing, as a backpack can be.
   */
  read: number;
}

export type Instruction = Write | Read;

/** Instructions in order. Each read is answered with its bytes. */
export type Program<Result = void> = Generator<Instruction, Result, number[]>;

/** A read has the link to itself, so a long one goes in pieces that other displays can come between. */
export function* inPieces(instruction: Read): Program<number[]> {
  const bytes: number[] = [];
  for (let left = instruction.read; left > 0; left -= 4)
    bytes.push(...(yield { ...instruction, read: Math.min(4, left) }));
  return bytes;
}

/** A program being run. */
export interface Feed {
  /** The next instruction, unless the program has ended. */
  take(): Instruction | undefined;
  /** Hands over what the last instruction read. */
  answer(bytes: number[]): void;
}

/** The longest busy time that the time of a strobe itself can cover. */
export const SHORT_MS = 0.1;

/** Turns instructions into pin levels in order. */
export interface Bus {
  /** Why the controller cannot be read, if it cannot. */
  readonly cannotRead: "no R/W" | "not Firmata" | "write-only" | undefined;
  /** Whether the board had WinstarFirmata at the last set-up, on a bus that can use it. */
  readonly found?: boolean;
  /** Sets the pins up, at the start and after the board has reset. */
  setUp(): Steps;
  /** What the user should be told of this board and wiring, once it is set up. */
  warning?(): Promise<string | undefined>;
  /** The same for what has gone wrong since. It is asked after each set-up. */
  news?(): string | undefined;
  /** Carries out `first`, and any more from the feed that can travel with it. */
  run(first: Instruction, feed: Feed): Job;
  /** On a bus that notices what the wire loses, the job of sending it again. */
  repair?(): Job | undefined;
  /** The display is closing, and keeps its picture whatever becomes of the computer. */
  retire?(): void;
  /** Like the link's, but it also waits for any repair. */
  whenDone?(callback: () => void): void;
}

/** A backlight. */
export interface Light {
  readonly dims: boolean;
  /** Only an RGB light has one. A change takes effect at the next `show`. */
  colour?: Colour;
  /** Its chip may have lost its registers. */
  forget?(): void;
  /** Brings it to a level from 0 to 255, sending nothing if it is there already. */
  show(level: number): Steps;
}
