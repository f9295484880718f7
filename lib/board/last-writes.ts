/** The link may be holding a write back as the process ends, and that write may be the one that stops a motor. */
import { linkOf } from "../link/board-state";
import { isFirmata } from "../link/io";
import { allBoards, isConnected } from "./five";

/** Johnny-Five ends the process this long after Ctrl-C, whatever is pending. */
const LAST_MS = 1000;

let waiting = false;

/** Whatever sends through the link calls this first. */
export function guardLastWrites(): void {
  process.off("exit", stopHolding).prependListener("exit", stopHolding);
  for (const board of allBoards()) board.off("exit", waitForAll).on("exit", waitForAll);
}

/** After `process.exit()` or an uncaught error no timer runs, and no acknowledgement is heard. */
function stopHolding(): void {
  for (const { io } of allBoards().filter(({ isReady }) => isReady)) if (isFirmata(io)) linkOf(io).end();
}

/** On Ctrl-C Johnny-Five ends the process once any one board has nothing pending, so each waits for the others. */
function waitForAll(): void {
  const ios = [
    ...new Set(allBoards().flatMap((board) => (board.isReady && isConnected(board) ? [board.io] : []))),
  ];
  if (waiting || ios.length < 2) return;
  const wait = (on: boolean) => {
    waiting = on;
    for (const io of ios) io.pending = (io.pending ?? 0) + (on ? 1 : -1);
  };
  const until = performance.now() + LAST_MS;
  const check = () => {
    if (performance.now() < until && ios.some(({ pending = 0 }) => pending > 1)) setTimeout(check, 1);
    else wait(false);
  };
  wait(true);
  setTimeout(check, 1);
}
