import type { DisplayConfig } from "../../catalog/display-config";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { lightsOf } from "../../catalog/headers";
import { I2cControlPort } from "../controllers/i2c-control-port";
import { LedDriver } from "../controllers/led-driver";
import { Mcp230xx } from "../controllers/mcp230xx";
import { Pcf8574 } from "../controllers/pcf8574";
import { FaultLog, type Report } from "../faults";
import type { VirtualModule } from "../modules/module";
import { VirtualCharModule } from "../modules/char-module";
import { VirtualGraphicModule } from "../modules/graphic-module";
import { Socket } from "../modules/socket";
import type { I2cTarget } from "./i2c-target";
import { PinBank } from "./pin-bank";

/** A virtual module, and the chips that it brings to the I2C bus, by address. */
interface AttachedModule {
  module: VirtualModule;
  chips: [number, I2cTarget][];
}

const LED_DRIVER_OUTPUTS = [0, 1, 2].map((pin) => ({ pin, activeLow: false, shield: false }));

/** A board's pins and I2C bus, with the modules that are wired to them. */
export class Breadboard {
  readonly faults = new FaultLog();
  readonly pins: PinBank;
  /** By address. */
  readonly i2cChips = new Map<number, I2cTarget>();
  #attachedModules: AttachedModule[] = [];
  #kept: VirtualModule | undefined;

  constructor(pinCount: number) {
    this.pins = new PinBank(pinCount, 0);
  }

  get modules(): VirtualModule[] {
    return this.#attachedModules.map(({ module }) => module);
  }

  /** Wires a module that has long had power. One that is there already stays, in the state that it was left in. */
  wire(config: DisplayConfig): VirtualModule {
    const same = this.#kept ?? this.modules.find((module) => keyOf(module.config) === keyOf(config));
    if (same) return same;
    for (const other of this.#attachedModules)
      if (displaces(config, other.module.config)) this.#remove(other);

    const attached = attach(config, this.pins, this.faults.reporter(config.module.name));
    const { module, chips } = attached;
    for (const [address, chip] of chips) this.i2cChips.set(address, chip);
    module.powerOn(-Infinity);
    module.sense(-Infinity);
    module.socket.bank.loads.add(module);
    this.#attachedModules.push(attached);
    return module;
  }

  /** Leaves this module wired as it is, as a real one would be, whatever the displays made from now on declare. */
  keep(module: VirtualModule): void {
    this.#kept = module;
  }

  /** Runs what a reset or a pulled cable does to the pins. That is excused, and so is a strobe that it leaves unfinished. */
  accident(happen?: () => void): void {
    if (happen) this.faults.excuse(happen);
    for (const module of this.modules) module.cutShort();
  }

  /** All that hangs on the board's supply starts afresh. */
  powerCycle(at: number): void {
    this.faults.excuse(() => {
      for (const chip of this.i2cChips.values()) chip.powerOn(at);
      for (const module of this.modules) module.powerOn(at);
    });
  }

  #remove(attached: AttachedModule): void {
    const { module, chips } = attached;
    module.socket.bank.loads.delete(module);
    for (const [address] of chips) this.i2cChips.delete(address);
    this.#attachedModules = this.#attachedModules.filter((other) => other !== attached);
  }
}

/** The same however much of the part number was typed. */
function keyOf({ module, ...wiring }: DisplayConfig): string {
  return JSON.stringify([module.name, module.kind === "char" && module.rom, wiring]);
}

/** A new module that has an older one's E pin or address means that the older one has been taken off. */
function displaces(newer: DisplayConfig, older: DisplayConfig): boolean {
  const address = older.i2c?.address;
  if (address !== undefined) return address === newer.i2c?.address;
  return Object.values(newer.wires).includes(older.wires.E ?? -1);
}

/** Builds what a display's config describes. `pins` are the board's. */
function attach(config: DisplayConfig, pins: PinBank, report: Report): AttachedModule {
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
