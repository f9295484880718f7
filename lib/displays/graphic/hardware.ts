import { pinsFor } from "../options";
import type { Hardware } from "../../driver/refresh-scheduler";
import type { GraphicConfig } from "../../catalog/display-config";
import { DATA_LINES } from "../../catalog/headers";
import { I2cBus } from "../../bus/i2c-bus";
import type { Io } from "../../link/io";
import { PinLight } from "../../bus/lights/pin-light";
import { linkOf } from "../../link/board-state";
import { busOnI2c, busOnPins } from "../../bus/winstar/routes";
import { DESCRIPTIONS } from "../../controllers";
import type { GraphicLCDOptions } from "./options";

/** The bus and the backlight that an assembly describes. */
export function hardwareFor(
  io: Io,
  { module, wires, light, i2c }: GraphicConfig,
  { bus, clockHz, pacing }: GraphicLCDOptions,
): Omit<Hardware, "planner"> {
  const link = linkOf(io);
  if (i2c) return { link, bus: busOnI2c(io, new I2cBus(io, { ...i2c, bus }, true)) };
  const [en, ...control] = pinsFor(wires, ["E", "A0", "RS", "CS1", "CS2"]);
  const data = pinsFor(wires, DATA_LINES);
  const pictureBytes = (module.width * module.height) / 8;
  const wiring = {
    en,
    control,
    data,
    rw: wires["R/W"],
    rst: wires.RST,
    cl: wires.CL,
    clHz: clockHz,
    pictureBytes,
  };
  // A chip that is never busy needs no probe of the board's speed.
  const usual = DESCRIPTIONS[module.controller].busyMs > 0 ? "auto" : "wire";
  return { link, bus: busOnPins(io, wiring, pacing ?? usual), light: light && new PinLight(io, light) };
}
