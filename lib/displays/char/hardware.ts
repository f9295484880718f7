import { pinsFor } from "../options";
import type { Hardware, Planner } from "../../driver/refresh-scheduler";
import { dataLines, type Lights, lightsOf } from "../../catalog/headers";
import { BackpackBus } from "../../bus/backpack-bus";
import type { Light } from "../../bus/bus";
import { GroveLight } from "../../bus/lights/grove-light";
import { I2cBus } from "../../bus/i2c-bus";
import type { Io } from "../../link/io";
import { linkOf } from "../../link/board-state";
import { PinLight } from "../../bus/lights/pin-light";
import { RgbLight } from "../../bus/lights/rgb-light";
import { busOnBackpack, busOnPins } from "../../bus/winstar/routes";
import type { CharSetup } from "./options";
import { withVoltage } from "../../controllers/st7032";

/** The bus and the backlight that a configuration describes, with the planner that feeds them. */
export function hardwareFor(io: Io, setup: CharSetup, text: Planner): Hardware {
  const { bus, light } = busAndLight(io, setup);
  const planner = setup.contrast ? withVoltage(text, setup.contrast, setup.format) : text;
  const forget: Planner["forget"] = (how) => {
    // What upsets a controller also upsets the chip beside it.
    light?.forget?.();
    planner.forget(how);
  };
  return {
    link: linkOf(io),
    bus,
    light,
    planner: { powerOnMs: planner.powerOnMs, pass: () => planner.pass(), forget },
  };
}

function busAndLight(io: Io, { config, format, pacing, i2cBus }: CharSetup): Pick<Hardware, "bus" | "light"> {
  const { i2c } = config;
  const { wires } = i2c ?? config;
  const [en, rs] = pinsFor(wires, ["E", "RS"]);
  const lines = { en, rw: wires["R/W"], data: pinsFor(wires, dataLines(format.busWidth)) };
  if (!i2c) {
    const bus = busOnPins(io, { ...lines, en2: wires.E2, control: [rs] }, pacing);
    return { bus, light: lightOnPins(io, config) };
  }
  const { expander, address, instructionByte, lightBy } = i2c;
  const batches = pacing !== "round-trip";
  if (!expander) {
    const light = lightBy === "driver" ? new GroveLight(io, i2cBus) : lightOnPins(io, config);
    return { bus: new I2cBus(io, { instructionByte, address, bus: i2cBus }, batches), light };
  }
  const bus = new BackpackBus(
    io,
    { ...lines, expander, address, bus: i2cBus, rs, lights: lightsOf(i2c) },
    batches,
  );
  return busOnBackpack(io, bus);
}

function lightOnPins(io: Io, lights: Lights): Light | undefined {
  const channels = lightsOf(lights).map((wire) => new PinLight(io, wire));
  return channels.length > 1 ? new RgbLight(channels) : channels.at(0);
}
