import type { GraphicState } from "./state";
import { groupBy } from "../../maps";
import { handled } from "../../driver/refresh-scheduler";
import type { Program } from "../../bus/bus";
import type { Chipset } from "../../driver/graphic/chipset";

/** What a graphic display's `readStatus()` gives for one chip. */
export interface ChipStatus {
  /** It is still carrying out the last instruction. */
  busy: boolean;
  /** Its columns are not mirrored. Only an SBN1661G can mirror them. */
  columnsNormal: boolean;
  /** It shows its memory. */
  displayOn: boolean;
  /** RST is low, or has only just risen. */
  resetting: boolean;
}

function refuse({ setup }: Chipset, what: string, why: string): Promise<never> {
  const message = `The ${setup.module.controller}'s ${what} cannot be read: ${why}. selfTest() checks its wiring.`;
  return handled(Promise.reject(new Error(message)));
}

export function readStatus({ device, chipset }: GraphicState): Promise<ChipStatus[]> {
  const { reading } = chipset.description;
  if (reading && !reading.status)
    return refuse(chipset, "status", "it does not say whether the display is on");
  const { busy = 0, off = 0, resetting = 0, columnsNormal = 0 } = reading?.status ?? {};
  return device.read(function* (): Program<ChipStatus[]> {
    const all: ChipStatus[] = [];
    for (const chip of chipset.chips) {
      const [byte] = yield chipset.read(chip, "status", 1);
      const has = (bits: number) => (byte & bits) === bits;
      all.push({
        busy: has(busy),
        columnsNormal: has(columnsNormal),
        displayOn: !has(off),
        resetting: has(resetting),
      });
    }
    return all;
  });
}

/** Each band's bytes, in the order of the glass and with bit 0 at the top, however the controller keeps them. */
export function readMemory({ device, chipset, planner }: GraphicState): Promise<number[][]> {
  const { description, setup } = chipset;
  if (description.reading?.picture === false)
    return refuse(chipset, "picture", "no source says that it gives its graphic memory back");
  return device.read(function* (): Program<number[][]> {
    planner.forgetAddress();
    const bands = Array.from({ length: setup.module.height / 8 }, () =>
      Array<number>(setup.module.width).fill(0),
    );
    const size = description.tile.bits.length / 8;
    // One address leads to all the tiles of a line.
    const lines = groupBy(chipset.tiles, ({ chip, line }) => [chip.x, chip.y, line].join());
    for (const line of lines.values()) {
      const bytes = yield* chipset.readFrom(line[0].chip, description.point(line[0]), line.length * size);
      for (const { x, y } of line) {
        const bits = bytes.splice(0, size).reduce((high, low) => (high << 8) | low);
        for (const [bit, [across, down]] of description.tile.bits.entries())
          bands[(y + down) >> 3][x + across] |= ((bits >> bit) & 1) << ((y + down) & 7);
      }
    }
    return bands;
  });
}
