import type { Assembly } from "../../modules/assembly";
import { VirtualCharModule } from "../modules/char-module";
import { FaultLog } from "../faults";
import { VirtualGraphicModule } from "../modules/graphic-module";
import type { VirtualModule } from "../modules/module";
import { Pcf8574 } from "../controllers/pcf8574";
import type { I2cDevice } from "./i2c-device";
import { PinBank } from "./pin-bank";
import { Socket } from "../modules/socket";

/** A board's pins and I2C bus, with the modules that are wired to them. */
export class Breadboard {
  readonly faults = new FaultLog();
  readonly pins: PinBank;
  /** By address. */
  readonly backpacks = new Map<number, I2cDevice>();
  modules: VirtualModule[] = [];

  constructor(pinCount: number) {
    this.pins = new PinBank(pinCount, 0);
  }

  /** Wires a module that has long had power. One that is there already stays, in the state that it was left in. */
  wire(assembly: Assembly): VirtualModule {
    const same = this.modules.find((module) => JSON.stringify(module.assembly) === JSON.stringify(assembly));
    if (same) return same;
    for (const module of this.modules.filter((other) => displaces(assembly, other.assembly)))
      this.#remove(module);

    const socket = this.#socketFor(assembly);
    const report = this.faults.reporter(assembly.module.name);
    const module =
      assembly.kind === "char"
        ? new VirtualCharModule(assembly, socket, report)
        : new VirtualGraphicModule(assembly, socket, report);
    module.powerOn(-Infinity);
    module.sense(-Infinity);
    socket.bank.loads.add(module);
    this.modules.push(module);
    return module;
  }

  /** All that hangs on the board's supply starts afresh. */
  powerCycle(at: number): void {
    this.faults.excuse(() => {
      for (const backpack of this.backpacks.values()) backpack.powerOn(at);
      for (const module of this.modules) module.powerOn(at);
    });
  }

  #socketFor(assembly: Assembly): Socket {
    const { backpack } = assembly;
    if (!backpack) return new Socket(this.pins, assembly.wires, assembly.light);
    const expander = new Pcf8574();
    this.backpacks.set(backpack.address, expander);
    return new Socket(expander.pins, backpack.wires, backpack.light);
  }

  #remove(module: VirtualModule): void {
    module.socket.bank.loads.delete(module);
    this.modules = this.modules.filter((other) => other !== module);
  }
}

/** A new module that has an older one's E pin or address means that the older one has been taken off. */
function displaces(newer: Assembly, older: Assembly): boolean {
  const address = older.backpack?.address;
  if (address !== undefined) return address === newer.backpack?.address;
  return Object.values(newer.wires).includes(older.wires.E ?? -1);
}
