import { type BoardKind, kindOfPlugin } from "./board-kinds";
import { firmataOf } from "./board-state";
import { type Io, isFirmata } from "./io";

/** The kind of board, if the evidence settles it. The answer can change until `whenKnown` has resolved. */
export function boardOf(io: Io): BoardKind | undefined {
  return isFirmata(io) ? firmataOf(io).kind : kindOfPlugin(io);
}

export async function whenKnown(io: Io): Promise<void> {
  if (isFirmata(io)) await firmataOf(io).usb.pending;
}
