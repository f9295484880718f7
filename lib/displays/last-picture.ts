import type { Failure } from "../board/at-exit";
import { messageOf } from "../checks";
import type { DisplayState } from "./state";
import { CellGrid } from "../surface/pictures/cell-grid";
import type { Picture, TextGrid } from "../surface/pictures/picture";
import { CELL_HEIGHT } from "../surface/text/dots";
import { plainText } from "../surface/text/graphemes";
import { notice } from "../surface/widgets/notice";

/** Decides what a display shows once its sketch has ended, and keeps timers and sensors' handlers from changing that. */
export function keepLastPicture({ device, stack, wanted }: DisplayState): void {
  const { ending } = device;
  const drawn = new Set<Picture>();
  const onDrawn = (picture: Picture) => drawn.add(picture);
  const onHandled = (failure: Failure | undefined) => {
    const drawnAtExit = stack.shown.findLast((picture) => drawn.has(picture));
    const last = stack.create("last");
    if (failure && !drawnAtExit) {
      notice(last.grid, `Sketch stopped\n${plainText(messageOf(failure.error))}`);
      wanted.visible = true;
    } else {
      copy((drawnAtExit ?? stack.top).grid, last.grid);
    }
    last.show();
    if (drawnAtExit ?? failure) {
      sendInkFirst(last.grid);
      wanted.asleep = false;
      device.scheduler?.setAsleep(false);
    }
    for (const [key, value] of Object.entries({ visible: wanted.visible, asleep: wanted.asleep }))
      Object.defineProperty(wanted, key, { get: () => value, set: () => undefined });
    device.freeze();
  };
  const onHandlers = () => {
    stack.on("drawn", onDrawn).on("shown", onDrawn);
    ending.once("handled", onHandled);
  };
  ending.once("handlers", onHandlers);
  stack.once("closed", () => ending.off("handlers", onHandlers));
}

/** A busy graphic picture can take longer to erase than the process has left. The last message must show all the same. */
function sendInkFirst(grid: TextGrid): void {
  const rows = new Set<number>();
  grid.dots?.forEachOn((_, y) => rows.add(Math.floor(y / CELL_HEIGHT)));
  grid.prioritize(
    [...rows].filter((row) => row < grid.rows).map((row) => ({ row, col: 0, width: grid.cols })),
  );
}

function copy(from: TextGrid, to: TextGrid): void {
  from.dots?.forEachOn((x, y) => to.dots?.set(x, y));
  if (!(from instanceof CellGrid && to instanceof CellGrid)) return;
  Object.assign(to.cells, from.cells);
  Object.assign(to.stamps, from.stamps);
  to.shift = from.shift;
}
