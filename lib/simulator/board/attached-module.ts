import type { DisplayConfig } from "../../catalog/display-config";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { lightsOf } from "../../catalog/headers";
import { I2cControlPort } from "../controllers/i2c-control-port";
import { LedDriver } from "../controllers/led-driver";
import { Mcp230xx } from "../controllers/mcp230xx";
import { Pcf8574 } from "../controllers/pcf8574";
import type { Report } from "../faults";
import { VirtualCharModule } from "../modules/char-module";
import { VirtualGraphicModule } from "../modules/graphic-module";
import type { VirtualModule } from "../modules/module";
import { Socket } from "../modules/socket";
import type { I2cTarget } from "./i2c-target";
import type { PinBank } from "./pin-bank";

/** A virtual module, and the chips that it brings to the I2C bus, by address. */
export interface AttachedModule {
  module: VirtualModule;
  chips: [number, I2cTarget][];
}

const LED_DRIVER_OUTPUTS = [0, 1, 2].map((pin) => ({ pin, activeLow: false, shield: false }));

/** Builds what an assembly describes. `pins` are the board's. */
export function fit(config: DisplayConfig, pins: PinBank, report: Report): AttachedModule {
  const onPins = new Socket(pins, config.wires, lightsOf(config));
  const { i2c } = config;
  if (config.kind === "graphic") {
    const module = new VirtualGraphicModule(config, onPins, report);
    return { module, chips: i2c ? [[i2c.address, new I2cControlPort(module)]] : [] };
  }
  if (!i2c) return { module: new VirtualCharModule(config, onPins, report), chips: [] };

  const expander = expanderOf(i2c);
  if (expander) {
    const socket = new Socket(expander.pins, i2c.wires, lightsOf(i2c));
    return { module: new VirtualCharModule(config, socket, report), chips: [[i2c.address, expander]] };
  }
  const light = i2c.lightBy === "driver" ? new LedDriver(i2c.groveVersion ?? 4) : undefined;
  const module = new VirtualCharModule(
    config,
    light ? new Socket(light.pins, {}, LED_DRIVER_OUTPUTS) : onPins,
    report,
  );
  const chips: AttachedModule["chips"] = [[i2c.address, new I2cControlPort(module.controller)]];
  return { module, chips: light ? [...chips, [light.address, light]] : chips };
}

function expanderOf({ outputs, weakHighs }: I2cInterface): Pcf8574 | Mcp230xx | undefined {
  if (!outputs) return undefined;
  return weakHighs ? new Pcf8574() : new Mcp230xx(outputs.length > 8 ? 2 : 1);
}
