/**
 * The floor of a graphic module on stock Firmata: only the bytes that differ and their addresses, in the largest
 * messages that the board takes, sent all at once with no acknowledgement.
 */
import { Chipset, type Tile } from "../../lib/driver/graphic/chipset";
import type { GraphicConfig } from "../../lib/catalog/display-config";
import type { Write } from "../../lib/bus/bus";
import type { FirmataIo } from "../../lib/link/io";
import type { Rig } from "../rig/real-firmware";
import { I2C_LIMIT, sendOnPins, type Strobe } from "./floor";
import { type Cost, measure } from "./trial";

/** Gaps of up to so many tiles are written through. The floor is the best of these. */
const GAPS = [0, 1, 2, 4, 8];

function writesFor(chipset: Chipset, before: string[], after: string[], gap: number): Write[] {
  const { description } = chipset;
  const shape = description.tile;
  const bitsOf = (rows: string[], { x, y }: Tile) =>
    shape.bits.reduce(
      (bits, [across, down], bit) => bits | (Number(rows[y + down][x + across] === "#") << bit),
      0,
    );
  const writes: Write[] = [];
  const last = new Map<object, Tile>();
  chipset.tiles.forEach((tile, number) => {
    if (bitsOf(before, tile) === bitsOf(after, tile)) return;
    const previous = last.get(tile.chip);
    const skipped = previous?.line === tile.line ? tile.column - previous.column - 1 : Infinity;
    if (skipped > gap) {
      // An address of bands and columns is in registers of its own. An ST7920's row and word only come together.
      const held =
        previous && shape.height > 1 ? description.point({ ...previous, column: previous.column + 1 }) : [];
      writes.push(
        ...(chipset.tell(
          tile.chip,
          description.point(tile).filter((byte, i) => byte !== held[i]),
        ) as Iterable<Write>),
      );
    }
    for (const each of chipset.tiles.slice(number - (skipped > gap ? 0 : skipped), number + 1)) {
      const bits = bitsOf(after, each);
      const bytes = shape.bits.length > 8 ? [bits >> 8, bits & 0xff] : [bits];
      writes.push(...bytes.map((byte) => chipset.data(tile.chip, byte)));
    }
    last.set(tile.chip, tile);
  });
  return writes;
}

function send(io: FirmataIo, { wires, i2c }: GraphicConfig, writes: Write[]): void {
  if (!i2c) {
    const strobes = writes.flatMap(({ control: [RS, CS1, CS2], byte }) =>
      (wires.DB0 === undefined ? [byte, byte << 4] : [byte]).map((bits): Strobe => [{ RS, CS1, CS2 }, bits]),
    );
    return sendOnPins(io, wires, strobes);
  }
  const transfers: number[][] = [];
  for (const { control, byte } of writes) {
    const last = transfers.at(-1);
    if (last?.[0] === control[0] << 6 && last.length < I2C_LIMIT) last.push(byte);
    else transfers.push([control[0] << 6, byte]);
  }
  for (const transfer of transfers) io.i2cWrite?.(i2c.address, transfer);
}

/** What it takes to bring the glass of a closed display from what it shows to a picture. */
export async function floorTo(rig: Rig, picture: string[], gap = 1): Promise<Required<Cost>> {
  const [module] = rig.breadboard.modules;
  const [io, config] = [rig.board.io as FirmataIo, module.config as GraphicConfig];
  const writes = writesFor(new Chipset(config), module.dots(), picture, gap);
  const cost = await measure(rig, () => send(io, config, writes));
  if (module.dots().join() !== picture.join()) throw new Error("The floor's picture is wrong.");
  return cost;
}

/** The same for a small change from `before`, with the best way of bridging its gaps. */
export async function smallFloor(rig: Rig, before: string[], after: string[]): Promise<Required<Cost>> {
  const costs = [];
  for (const gap of GAPS) {
    await floorTo(rig, before);
    costs.push(await floorTo(rig, after, gap));
  }
  return { bytes: Math.min(...costs.map(({ bytes }) => bytes)), ms: Math.min(...costs.map(({ ms }) => ms)) };
}
