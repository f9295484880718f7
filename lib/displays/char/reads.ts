import { handled } from "../../driver/refresh-scheduler";
import { inPieces, type Program } from "../../bus/bus";
import { fromEach, onController } from "../../driver/char/controllers";
import { MEMORY_CELLS } from "../../driver/char/geometry";
import * as hd44780 from "../../controllers/hd44780";
import type { CharState } from "./state";

/** What a character display's `readStatus()` gives. */
export interface CharStatus {
  /** Whether the controller is still carrying out the last instruction. */
  busy: boolean;
  /** The place in the controller's memory where the cursor is. */
  address: number;
}

/** Runs one of the programs below, with the address counter at the cursor before and after. */
export function read<Result>(
  state: CharState,
  program: (state: CharState) => Program<Result>,
): Promise<Result> {
  const { device, planner } = state;
  const reading = device.read(function* (): Program<Result | undefined> {
    if ((yield hd44780.READ_IDLE).length === 0) return undefined;
    yield* planner.placeCursor();
    const result = yield* program(state);
    planner.forgetAddress();
    yield* planner.placeCursor();
    return result;
  });
  return handled(
    reading.then((result) => result ?? Promise.reject(new Error(device.diagnosis.noBackpack()))),
  );
}

export function readStatus({ wanted: { geometry, grid } }: CharState): Program<CharStatus> {
  return onController(geometry.controllerOf(grid.cursorIndex), status());
}

function* status(): Program<CharStatus> {
  const [byte] = yield hd44780.READ_STATUS;
  return { busy: byte >= 0x80, address: byte & 0x7f };
}

/** The character codes of each row, before any display shift. */
export function* readDisplayMemory({ wanted: { geometry, grid }, format }: CharState): Program<number[][]> {
  const { rowLength } = grid;
  const drawnShift = format.controller.ringsOf40 ? 0 : grid.shift;
  const codes = yield* fromEach(geometry, function* () {
    const lines: number[] = [];
    while (lines.length < MEMORY_CELLS) {
      yield hd44780.displayAddress(geometry.addressOf(lines.length));
      lines.push(...(yield* inPieces(hd44780.readData(geometry.lineLength))));
    }
    return lines;
  });
  return Array.from({ length: geometry.rows }, (_, row) =>
    Array.from({ length: rowLength }, (_, col) => codes[geometry.indexOf(row, col, -drawnShift)]),
  );
}

/** The rows of dots of each slot. */
export function readGlyphMemory({ wanted: { geometry } }: CharState): Program<number[][]> {
  const { slots, slotSize, cellHeight } = geometry;
  return fromEach(geometry, function* () {
    yield hd44780.glyphAddress(0);
    const rows = (yield* inPieces(hd44780.readData(slots * slotSize))).map((row) => row & 0x1f);
    return Array.from({ length: slots }, (_, slot) =>
      rows.slice(slot * slotSize, slot * slotSize + cellHeight),
    );
  });
}
