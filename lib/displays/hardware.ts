import type { GraphicLCDOptions } from "./graphic/options";
import type { DisplayConfig } from "../catalog/display-config";
import { DATA_LINES, type Lights, lightsOf } from "../catalog/headers";
import type { Io } from "../link/io";
import { linkOf } from "../link/board-state";
import { BackpackBus } from "../bus/backpack-bus";
import type { Light } from "../bus/bus";
import { I2cBus } from "../bus/i2c-bus";
import { GroveLight } from "../bus/lights/grove-light";
import { PinLight } from "../bus/lights/pin-light";
import { RgbLight } from "../bus/lights/rgb-light";
import { busOnBackpack, busOnI2c, busOnPins } from "../bus/winstar/routes";
import { noticeFor } from "../driver/notice";
import type { Hardware, Planner } from "../driver/refresh-scheduler";
import { AddressSearch } from "./i2c-address";

export type BusOptions = Pick<GraphicLCDOptions, "bus" | "clockHz" | "pacing">;

/** The bus and the backlight that a configuration describes, with the planner that feeds them. */
export function hardwareFor(io: Io, config: DisplayConfig, options: BusOptions, planner: Planner): Hardware {
  const { module, i2c } = config;
  const { bus, clockHz, pacing = "auto" } = options;
  const { wires } = i2c ?? config;
  const [en, ...control] = [wires.E, wires.A0, wires.RS, wires.CS1, wires.CS2].filter(
    (pin) => pin !== undefined,
  );
  const lines = { en, rw: wires["R/W"], data: DATA_LINES.flatMap((line) => wires[line] ?? []) };
  const notice = { name: `the message on the ${module.name}`, writes: noticeFor(config) };
  const common = { link: linkOf(io), planner };
  if (!i2c) {
    const pictureBytes = module.kind === "graphic" ? (module.width * module.height) / 8 : undefined;
    const wiring = {
      ...lines,
      control,
      en2: wires.E2,
      rst: wires.RST,
      cl: wires.CL,
      clHz: clockHz,
      pictureBytes,
    };
    return { ...common, bus: busOnPins(io, wiring, pacing, notice), light: lightOnPins(io, config) };
  }
  const { expander, instructionByte, lightBy } = i2c;
  const search = new AddressSearch(io, config, i2c, bus);
  const place = { port: search.port, find: () => search.run() };
  const batches = pacing !== "round-trip";
  if (expander) {
    const wiring = { ...lines, ...place, expander, rs: control[0], lights: lightsOf(i2c) };
    return { ...common, search, ...busOnBackpack(io, new BackpackBus(wiring, batches), notice) };
  }
  const own = busOnI2c(
    io,
    new I2cBus(io, { ...place, instructionByte, rst: config.wires.RST }, batches),
    notice,
  );
  const light = lightBy === "driver" ? new GroveLight(io, bus) : lightOnPins(io, config);
  return { ...common, search, bus: own, light };
}

function lightOnPins(io: Io, lights: Lights): Light | undefined {
  const channels = lightsOf(lights).map((wire) => new PinLight(io, wire));
  return channels.length > 1 ? new RgbLight(channels) : channels.at(0);
}
