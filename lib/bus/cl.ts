/** The graphic module's CL, which stock firmware can drive only with PWM. */
import { boardOf } from "../link/board-kinds";
import { winstarAdvice } from "../link/firmware-advice";
import { type Io, isFirmata } from "../link/io";

/** A warning, if CL is known to be so slow that the picture flickers badly. */
export function slowCl(io: Io, pin: number, givenHz: number | undefined): string | undefined {
  const board = boardOf(io);
  const hertz = givenHz ?? (board && !board.fastPwm.includes(pin) ? board.pwmHz : Infinity);
  if (hertz >= 900) return undefined;
  return `Pin ${pin} gives CL only ${hertz} Hz of its 2 kHz, so the picture will flicker. ${clAdvice(io)}`;
}

export function clAdvice(io: Io): string {
  const fast = boardOf(io)?.fastPwm;
  const stock =
    fast?.length === 0
      ? "No pin of this board has faster PWM. Clock CL from a 555, and leave cl out."
      : `Use ${fast ? `pin ${fast.join(" or ")}` : "a PWM pin"}, or clock CL from a 555 and leave cl out.`;
  return isFirmata(io) ? `${stock} WinstarFirmata gives 2 kHz on any pin: ${winstarAdvice(io)}` : stock;
}
