import { pinsFor } from "../display/options";
import type { Hardware } from "../display/painter";
import { dataLines } from "../modules/headers";
import { BackpackBus } from "../wire/backpack-bus";
import type { Io } from "../wire/io";
import { linkOf } from "../wire/link";
import { ParallelBus } from "../wire/parallel-bus";
import { PinLight } from "../wire/pin-light";
import type { CharConfig } from "./options";

/** The bus and the backlight that a configuration describes. */
export function hardwareFor(io: Io, config: CharConfig, i2cBus?: number | string): Omit<Hardware, "planner"> {
  const { backpack, wires, light } = config.assembly;
  const link = linkOf(io);
  if (backpack) {
    const [rs, rw, en, data] = pinsFor(backpack.wires, ["RS", "R/W", "E", "DB4"]);
    const { pin, activeLow } = backpack.light;
    const wiring = {
      address: backpack.address,
      bus: i2cBus,
      rs,
      rw,
      en,
      data,
      light: pin,
      lightActiveLow: activeLow,
    };
    const bus = new BackpackBus(io, wiring, config.pacing !== "round-trip");
    return { link, bus, light: bus };
  }
  const [en, rs] = pinsFor(wires, ["E", "RS"]);
  const wiring = {
    en,
    control: [rs],
    data: pinsFor(wires, dataLines(config.format.busWidth)),
    rw: wires["R/W"],
  };
  return { link, bus: new ParallelBus(io, wiring, config.pacing), light: light && new PinLight(io, light) };
}
