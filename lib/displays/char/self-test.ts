import type { Diagnosis } from "../diagnosis";
import type { Program } from "../../bus/bus";
import { fromEach } from "../../driver/char/controllers";
import { type Geometry, MEMORY_CELLS } from "../../driver/char/geometry";
import * as hd44780 from "../../controllers/hd44780";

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
