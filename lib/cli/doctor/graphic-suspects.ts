/** The usual ways for a graphic module not to be what the sketch says, and how the doctor tries each. */
import { type GraphicConfig, lookAlikesOf } from "../../catalog/display-config";
import { comPinsOf } from "../../controllers/oleds";
import { MODE } from "../../link/io";
import type { Examination } from "./examination";

export interface Suspect {
  /** The options that would suit such a module, and those in words. */
  changes: object;
  trying: string;
  prepare?(): void;
  fix: string;
}

export function otherLayout({ chips }: GraphicConfig): string {
  return chips.length === 2 ? "61+80+19" : "80+80";
}

/** The other polarity, on a module that may have either. */
export function otherSelects({ controller, chips }: GraphicConfig): "high" | "low" | undefined {
  return controller.selects && (chips[0].cs1 === 1 ? "low" : "high");
}

export function otherComPins({ module }: GraphicConfig): "alternating" | "sequential" {
  return comPinsOf(module) === "alternating" ? "sequential" : "alternating";
}

/** The likeliest first. */
export function suspectsFor(exam: Examination): Suspect[] {
  const config = exam.device.config as GraphicConfig;
  if (config.i2c) return [...controllers(config), rowOrder(config), ...shifts(config)];
  if (config.controller.layouts) return [layout(config)];
  if (config.chips.length === 1) return [];
  return [swappedHalves(exam, config), ...oneChip(exam, config)];
}

function controllers(config: GraphicConfig): Suspect[] {
  const { module } = config;
  return lookAlikesOf(config).map((controller) => ({
    changes: { controller },
    trying: `as an ${controller}`,
    fix:
      `The module works as an ${controller}, and not as an ${module.controller}. These chips are often sold for ` +
      `one another. Give controller: "${controller}" in its options.`,
  }));
}

function rowOrder(config: GraphicConfig): Suspect {
  const comPins = otherComPins(config);
  return {
    changes: { comPins },
    trying: "with its rows in the other order",
    fix: `The screen's rows are joined to the chip in the other order. Add comPins: "${comPins}" to its options.`,
  };
}

/** A picture can move left only if the chip has columns to the left of it. */
function shifts({ module, controller: { columns = 0 } }: GraphicConfig): Suspect[] {
  const offsets = [2, 0, -2].filter((offset) => offset !== (module.columnOffset ?? 0));
  return offsets
    .filter((offset) => (columns - module.width) / 2 + offset >= 0)
    .map((columnOffset) => ({
      changes: { columnOffset },
      trying: `moved to the ${columnOffset > (module.columnOffset ?? 0) ? "right" : "left"}`,
      fix: `The screen starts at another column of the chip. Add columnOffset: ${columnOffset} to its options.`,
    }));
}

function layout(config: GraphicConfig): Suspect {
  const other = otherLayout(config);
  return {
    changes: { layout: other },
    trying: `with the layout ${other}`,
    fix: `The module's chips are laid out as ${other}. Add layout: "${other}" to its options.`,
  };
}

/** Each chip is selected by itself, so selects of the other polarity look just like swapped ones. */
function swappedHalves({ setup, device }: Examination, config: GraphicConfig): Suspect {
  const pins = setup.options.pins as Record<string, unknown>;
  const selects = otherSelects(config);
  const otherwise = selects
    ? `a ${selects} level selects this module's chips: add selects: "${selects}" to its options`
    : "exchange cs1 and cs2 in the pins option";
  return {
    changes: { pins: { ...pins, cs1: pins.cs2, cs2: pins.cs1 } },
    trying: "with CS1 and CS2 the other way round",
    fix:
      `The two halves had changed places. Check that the wires of ${device.diagnosis.names(["CS1", "CS2"])} are ` +
      `not swapped. If they are right, ${otherwise}.`,
  };
}

/** An ST7920 that was taken for a KS0108. Its PSB is on the wire of CS1. */
function oneChip({ setup, connected, device }: Examination, config: GraphicConfig): Suspect[] {
  const { module, wires } = config;
  const pins = Object.entries(setup.options.pins as object).filter(([name]) => !name.startsWith("cs"));
  const { width, height } = module;
  return lookAlikesOf(config).map((controller) => ({
    changes: {
      module: undefined,
      selects: undefined,
      controller,
      width,
      height,
      pins: Object.fromEntries(pins),
    },
    trying: `as an ${controller}`,
    // Some boards tie PSB to a rail, so it gets only the pin's pull-up.
    prepare() {
      const { board } = connected;
      board.pinMode(wires.CS1 ?? 0, MODE.input);
      board.digitalWrite(wires.CS1 ?? 0, 1);
    },
    fix:
      `The module has an ${controller}, not a ${module.controller}. Unplug the USB cable and take off the wires of ` +
      `${device.diagnosis.names(["CS1", "CS2"])}. The first is on its PSB, which some boards tie to the supply. ` +
      `Then wire it as "winstar-lcd wiring ${controller} --bits 8" says, which also gives its options.`,
  }));
}
