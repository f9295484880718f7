import type { DisplayConfig } from "../../catalog/display-config";
import { FaultLog } from "../faults";
import type { VirtualModule } from "../modules/module";
import { fit, type AttachedModule } from "./attached-module";
import type { I2cTarget } from "./i2c-target";
import { PinBank } from "./pin-bank";

/** A board's pins and I2C bus, with the modules that are wired to them. */
export class Breadboard {
  readonly faults = new FaultLog();
  readonly pins: PinBank;
  /** By address. */
  readonly backpacks = new Map<number, I2cTarget>();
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

    const attached = fit(config, this.pins, this.faults.reporter(config.module.name));
    const { module, chips } = attached;
    for (const [address, chip] of chips) this.backpacks.set(address, chip);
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
      for (const i2c of this.backpacks.values()) i2c.powerOn(at);
      for (const module of this.modules) module.powerOn(at);
    });
  }

  #remove(attached: AttachedModule): void {
    const { module, chips } = attached;
    module.socket.bank.loads.delete(module);
    for (const [address] of chips) this.backpacks.delete(address);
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
