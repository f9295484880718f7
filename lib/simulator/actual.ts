import { checkBoolean, checkChoice, checkInteger, checkOptions } from "../checks";
import type { DisplayConfig, GraphicConfig } from "../catalog/display-config";
import { COM_PINS } from "../catalog/graphic-modules";
import { checkAddress } from "../catalog/i2c-interfaces";
import { type ChipLayout, chipsFor, chipsOf } from "../catalog/chip-layouts";
import { ROM_CHOICES, type RomName } from "../catalog/part-number";
import { GRAPHIC_MODELS } from "./modules/graphic-chips";

/**
 * Makes a simulated display differ from what the sketch says it is. A display ignores the options that do not apply to
 * it.
 */
export interface Actual {
  /** The ROM that a character display really has. */
  rom?: RomName;
  /** Which chip of a WG16032A shows which strip. */
  layout?: ChipLayout;
  /** The I2C address that a display really has. */
  address?: number;
  /** Which light chip a Grove LCD has. Default 4. */
  groveVersion?: 4 | 5;
  /**
   * The controller that a graphic display really has, such as `"SH1106"`. It must have the same size and the same kind
   * of wiring.
   */
  controller?: string;
  /** The level that selects a chip of a KS0108 display. */
  selects?: "high" | "low";
  /** How an I2C OLED's rows are joined to its chip. With another `comPins` in the sketch, its rows are mixed up or missing. */
  comPins?: "alternating" | "sequential";
  /** The `columnOffset` that an I2C OLED needs, from -2 to 4. */
  columnOffset?: number;
  /** An I2C OLED has a pin RES, and stays dark unless the sketch gives `pins: { rst }`. */
  resetPin?: boolean;
}

const CHECKS: Record<keyof Actual, (value: unknown) => unknown> = {
  rom: (rom) => checkChoice("rom", rom, ROM_CHOICES),
  layout: (layout) => chipsOf(layout as ChipLayout),
  address: checkAddress,
  groveVersion: (version) => checkChoice("groveVersion", version, [4, 5]),
  controller: (name) => checkChoice("controller", name, Object.keys(GRAPHIC_MODELS)),
  selects: (level) => checkChoice("selects", level, ["high", "low"]),
  comPins: (order) => checkChoice("comPins", order, COM_PINS),
  columnOffset: (dots) => checkInteger("columnOffset", dots ?? 0, -2, 4),
  resetPin: (hasOne) => checkBoolean("resetPin", hasOne ?? false),
};

export function checkActual(actual: Actual): Actual {
  const names = Object.keys(CHECKS) as (keyof Actual)[];
  checkOptions("simulate.actual", actual, names);
  for (const name of names) if (actual[name] !== undefined) CHECKS[name](actual[name]);
  return actual;
}

/** The display that is really there, where a sketch has declared this. */
export function actualConfig(declared: DisplayConfig, actual: Actual): DisplayConfig {
  const { rom, address, groveVersion } = actual;
  const i2c = declared.i2c && {
    ...declared.i2c,
    address: address ?? declared.i2c.address,
    groveVersion,
  };
  if (declared.kind === "char")
    return { ...declared, module: { ...declared.module, rom: rom ?? declared.module.rom }, i2c };
  const { module, ...config } = withActualChips(declared, actual);
  const { comPins = module.comPins, columnOffset = module.columnOffset, resetPin } = actual;
  return { ...config, module: { ...module, comPins, columnOffset, needsReset: resetPin }, i2c };
}

function withActualChips(declared: GraphicConfig, { controller, layout, selects }: Actual): GraphicConfig {
  const { module, wires, alternatives } = declared;
  const other = alternatives.find(({ name }) => name === controller);
  if (other) {
    // Where a WG12864A has CS1, the ST7920 module that looks like it has PSB.
    const psb = wires.CS1 !== undefined && other.otherPins?.includes("PSB") && { PSB: wires.CS1 };
    const chips = chipsFor(module, other, { layout, selects });
    return {
      ...declared,
      module: { ...module, controller: other.name, columnOffset: 0 },
      controller: other,
      chips,
      wires: { ...wires, ...psb },
    };
  }
  const facts = declared.controller;
  const differs = facts.layouts ? layout : facts.selects && selects;
  return differs ? { ...declared, chips: chipsFor(module, facts, { layout, selects }) } : declared;
}
