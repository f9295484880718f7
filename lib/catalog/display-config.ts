import type { PlacedChip } from "./chip-layouts";
import type { CharFacts, GraphicFacts } from "./controller-facts";
import { type GraphicModule, OTHER_MAKES } from "./graphic-modules";
import { CATHODES, controllersOf, DATA_LINES, type Lights, type Signal, type Wires } from "./headers";
import type { I2cInterface } from "./i2c-interfaces";
import { type CharModule, RGB_LIGHT } from "./part-number";

export type Module = CharModule | GraphicModule;

export interface Wiring extends Lights {
  /** The board's pins. Empty for a module on a backpack. */
  wires: Wires;
  /** What it answers through, if it is on I2C. */
  i2c?: I2cInterface;
}

export interface CharConfig extends Wiring {
  kind: "char";
  module: CharModule;
  controller: CharFacts;
  /** A 16x1 whose right half is the controller's second line. */
  split: boolean;
  /** Its contrast at the start is one for 3.3 V, so that is what a simulated module gets. */
  boosted?: boolean;
}

export interface GraphicConfig extends Wiring {
  kind: "graphic";
  module: GraphicModule;
  controller: GraphicFacts;
  /** The other controllers that are made with glass of this size, and with this kind of bus. */
  alternatives: readonly GraphicFacts[];
  chips: PlacedChip[];
}

/** Which module a display is, and what it is wired to. It is plain data, and all that the simulator is told. */
export type DisplayConfig = CharConfig | GraphicConfig;

/** The HD44780's modules, from header pin 1 on. */
const HEADERS: Record<1 | 2, Signal[]> = {
  1: ["VSS", "VDD", "VO", "RS", "R/W", "E", ...DATA_LINES, "A", "K"],
  2: [...DATA_LINES.toReversed(), "E", "R/W", "RS", "VO", "VSS", "VDD", "E2", "NC", "A", "K"],
};

/** Pins 1 and 2, where they are not the usual. */
const POWER_PINS = { reversed: ["VDD", "VSS"], unsure: ["?", "?"] } as const;

/** Empty if no source gives it. */
export function headerOf(config: DisplayConfig): readonly Signal[] {
  if (config.kind === "graphic") return config.module.header ?? [];
  const { module, controller, rgb } = config;
  const plain = module.header ?? controller.header ?? HEADERS[controllersOf(module)];
  const coloured = plain.includes("K") && (module.backlight === RGB_LIGHT || rgb);
  const header = coloured ? [...plain.slice(0, -1), ...CATHODES] : plain;
  return module.powerPins ? [...POWER_PINS[module.powerPins], ...header.slice(2)] : header;
}

/** From 1, or 0 if it is not known. */
export function headerPin(config: DisplayConfig, signal: Signal): number {
  return headerOf(config).indexOf(signal) + 1;
}

/** A signal as it is printed on the module. */
export function printedName(config: DisplayConfig, signal: Signal): string {
  if (config.kind === "graphic") return config.module.printed?.[signal] ?? signal;
  return signal === "E" && config.wires.E2 !== undefined ? "E1" : signal;
}

/** Whether it is to be wired to 3.3 V. Other brands with a booster may take no more, so none is given more. */
export function needs3V3(config: Pick<CharConfig, "module" | "controller" | "boosted">): boolean {
  const { module, controller, boosted } = config;
  return Boolean(module.lowVoltage || boosted || (controller.booster && !module.header));
}

/** The pins from power to the last data line, which must agree for one module to work in another's wiring. */
const SHARED_PINS = 14;

/** The controllers of the modules that are taken for this one, and that would come to life in its wiring. */
export function lookAlikesOf({ module, controller, alternatives }: GraphicConfig): string[] {
  return (controller.oftenInstead ?? []).filter((name) => {
    const theirs = OTHER_MAKES[`${name} ${module.width}x${module.height}`]?.header ?? [];
    const agrees = (signal: string, i: number) => signal === (module.header?.[i] ?? signal);
    return alternatives.some((other) => other.name === name) && theirs.slice(0, SHARED_PINS).every(agrees);
  });
}
