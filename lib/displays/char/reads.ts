import type { Diagnosis } from "../diagnosis";
import { handled } from "../../driver/refresh-scheduler";
import { inPieces, type Program } from "../../bus/bus";
import { onController } from "../../driver/char/controllers";
import { type Geometry, MEMORY_CELLS } from "../../driver/char/geometry";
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

export function readStatus({ cells: { geometry, grid } }: CharState): Program<CharStatus> {
  return onController(geometry.controllerOf(grid.cursorIndex), status());
}

function* status(): Program<CharStatus> {
  const [byte] = yield hd44780.READ_STATUS;
  return { busy: byte >= 0x80, address: byte & 0x7f };
}

/** The character codes of each row, before any display shift. */
export function* readDisplayMemory({ cells: { geometry, grid }, format }: CharState): Program<number[][]> {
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
export function readGlyphMemory({ cells: { geometry } }: CharState): Program<number[][]> {
  const { slots, slotSize, cellHeight } = geometry;
  return fromEach(geometry, function* () {
    yield hd44780.glyphAddress(0);
    const rows = (yield* inPieces(hd44780.readData(slots * slotSize))).map((row) => row & 0x1f);
    return Array.from({ length: slots }, (_, slot) =>
      rows.slice(slot * slotSize, slot * slotSize + cellHeight),
    );
  });
}

/** What a program reads from each controller, in one list. */
function* fromEach<Item>({ controllers }: Geometry, program: () => Program<Item[]>): Program<Item[]> {
  const items: Item[] = [];
  for (const controller of controllers) items.push(...(yield* onController(controller, program())));
  return items;
}

/** Between them, these drive every data line both ways. */
const PATTERNS = [0x55, 0xaa];

/** Scribbles on display memory, and names what is wrong with the answers. */
export function* findProblems(
  diagnosis: Diagnosis,
  format: hd44780.Format,
  geometry: Geometry,
): Program<string[]> {
  return [...new Set(yield* fromEach(geometry, () => problemsOfOne(diagnosis, format)))];
}

function* problemsOfOne(diagnosis: Diagnosis, format: hd44780.Format): Program<string[]> {
  const idle = (yield hd44780.READ_IDLE).at(0);
  if (idle === undefined) return [diagnosis.noBackpack()];
  const low = diagnosis.stuckLow(idle, format.busWidth);
  if (low.length > 0) return low;

  // A stuck line garbles addresses too, so the patterns go into every cell, to be found wherever a read lands.
  for (const step of format.controller.synchronise(format, true)) yield step;
  yield hd44780.COUNT_UP;
  yield hd44780.displayAddress(0);
  for (let index = 0; index < MEMORY_CELLS; index++) yield hd44780.writeData(PATTERNS[index % 2]);
  yield hd44780.displayAddress(0);
  const statuses = yield { ...hd44780.READ_STATUS, read: 3 };
  const data = yield hd44780.readData(4);

  // A stuck line can also turn an instruction into a Function Set, so data is read once more, in step.
  for (const step of format.controller.synchronise(format, true)) yield step;
  const high = diagnosis.stuckHigh([...statuses, ...data, ...(yield hd44780.readData(2))], format.busWidth);
  if (high.length > 0) return high;
  // Reading the status moves nothing, and reading data moves on a cell.
  if (new Set(statuses).size > 1) return [diagnosis.stuck("RS", "high")];
  if (data.every((byte) => byte === statuses[0])) return [diagnosis.stuck("RS", "low")];
  const right = data.every((byte, index) => byte === PATTERNS[index % 2]) && (yield* countsInOrder());
  return right ? [] : [diagnosis.garbled()];
}

/** Crossed wires undo themselves on the way back. The controller's own counting shows them. */
function* countsInOrder(): Program<boolean> {
  for (const address of [0x01, 0x02, 0x04, 0x08, 0x10, 0x20]) {
    yield hd44780.displayAddress(address - 1);
    yield hd44780.writeData(PATTERNS[0]);
    if ((yield hd44780.READ_STATUS)[0] !== address) return false;
  }
  return true;
}
