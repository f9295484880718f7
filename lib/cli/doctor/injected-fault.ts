import { quote } from "../../checks";
import type { ChipLayout } from "../../catalog/chip-layouts";
import { graphicControllerNamed } from "../../controllers";
import type { Signal } from "../../catalog/headers";
import type { RomName } from "../../catalog/part-number";
import type { VirtualModule } from "../../simulator";
import type { Actual } from "../../simulator/actual";
import { VirtualCharModule } from "../../simulator/modules/char-module";
import { VirtualGraphicModule } from "../../simulator/modules/graphic-module";
import { numberOrName } from "../display-flags";

export const FAULT_FORMS =
  "random, contrast=low, contrast=high, DB5=high, E=low, CL=low, swap=DB4,DB5, rom=CT, layout=80+80, address=0x3F, chip=1, supply=3.3, swap=CS1,CS2, selects=low, controller=SH1106, comPins=sequential, columnOffset=2, RES=unwired";

/** A fault to put into the simulator: in what the module is, or in the module once it is wired. */
export interface InjectedFault {
  actual?: Actual;
  upset?(glass: VirtualModule): void;
}

export function injectedFaultOf(fault: string | undefined): InjectedFault {
  if (fault === undefined) return {};
  const [, name = "", value = ""] = /^([\w/]+)=(.+)$/.exec(fault.toUpperCase()) ?? [];
  if (name === "ROM") return { actual: { rom: value as RomName } };
  if (name === "LAYOUT") return { actual: { layout: value as ChipLayout } };
  if (name === "ADDRESS") return { actual: { address: numberOrName(value) as number } };
  if (name === "CONTROLLER") return otherController(graphicControllerNamed(value).facts.name);
  if (name === "COMPINS") return onOled({ comPins: value.toLowerCase() as Actual["comPins"] });
  if (name === "COLUMNOFFSET") return onOled({ columnOffset: Number(value) });
  if (name === "RES" && value === "UNWIRED") return onOled({ resetPin: true });
  if (name === "CHIP") return { upset: (glass) => graphic(glass).breakChip(Number(value)) };
  if (name === "SUPPLY") return { upset: (glass) => char(glass).setSupply(parseFloat(value) as 3.3 | 5) };
  const lines = value.split(/[,\s]+/).map(lineNamed);
  if (name === "SWAP" && lines.length === 2) return { upset: (glass) => glass.swap(lines[0], lines[1]) };
  if (name === "SWAP" || (value !== "LOW" && value !== "HIGH")) {
    throw new RangeError(`--fault ${quote(fault)} is not known. Write it like one of: ${FAULT_FORMS}.`);
  }
  if (name === "SELECTS")
    return { actual: { selects: value === "LOW" ? "low" : "high" }, upset: needSelects };
  if (name === "CONTRAST") return { upset: (glass) => glass.setContrast(value === "LOW" ? "low" : "high") };
  return { upset: (glass) => glass.stick(lineNamed(name), value === "LOW" ? 0 : 1) };
}

function otherController(controller: string): InjectedFault {
  const upset = ({ config, name }: VirtualModule) => {
    if (config.kind !== "graphic" || config.module.controller !== controller)
      throw new RangeError(`No module with the ${controller} has the size and the bus of the ${name}.`);
  };
  return { actual: { controller }, upset };
}

function onOled(actual: Actual): InjectedFault {
  const upset = ({ config }: VirtualModule) => {
    if (config.kind !== "graphic" || !config.controller.columns)
      throw new RangeError("That fault is for a graphic OLED on I2C.");
  };
  return { actual, upset };
}

function needSelects({ config }: VirtualModule): void {
  if (config.kind !== "graphic" || !config.controller.selects)
    throw new RangeError("Only a module with the KS0108 is made with selects of either level.");
}

function lineNamed(name: string): Signal {
  return (name === "RW" ? "R/W" : name) as Signal;
}

function char(glass: VirtualModule): VirtualCharModule {
  if (glass instanceof VirtualCharModule) return glass;
  throw new RangeError("--fault supply is for a character module with an ST7032.");
}

function graphic(glass: VirtualModule): VirtualGraphicModule {
  if (glass instanceof VirtualGraphicModule) return glass;
  throw new RangeError("Only a graphic module has several chips.");
}
