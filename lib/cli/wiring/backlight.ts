/** What kind of backlight a module has, and the resistors that it needs. */
import { type DisplayConfig, headerOf, headerPin } from "../../catalog/display-config";
import type { Led } from "../../catalog/part-number";

/** What is behind a module's backlight pins. Only `"led"` and `"rgb"` may be given 5 V. */
export type Lamp = "led" | "rgb" | "none" | "needs an inverter" | "negative output";

/** By the part number's backlight letter: none, three kinds of EL foil, and a fluorescent tube. */
const NOT_LEDS: Record<string, Lamp | undefined> = {
  N: "none",
  B: "needs an inverter",
  D: "needs an inverter",
  W: "needs an inverter",
  F: "needs an inverter",
};

export function lampOf(config: DisplayConfig): Lamp {
  const { module } = config;
  const header = headerOf(config);
  const offHeader = config.kind === "graphic" || config.controller.booster;
  if (offHeader && !module.oled) return NOT_LEDS[module.backlight] ?? "led";
  if (!header.includes("A")) return "none";
  if (module.negativeOutput && headerPin(config, "A") === 15) return "negative output";
  return NOT_LEDS[module.backlight] ?? (header.includes("K") ? "led" : "rgb");
}

/** Every datasheet here is of a parallel module with one colour. Wired as another kind, it is not that module. */
export function beyondDatasheets({ rgb, i2c }: DisplayConfig): boolean {
  return rgb !== undefined || i2c?.form === "header";
}

/** The backlight's rating, if it is certain. */
export function ledOf(config: DisplayConfig): Led | undefined {
  return beyondDatasheets(config) ? undefined : config.module.led;
}

const SUPPLY_VOLTS = 5;
/** Across a transistor that is fully on, and across its base. */
const SATURATION_VOLTS = 0.2;
const BASE_VOLTS = 0.7;
/** Low enough that any BC337 is fully on. */
const GAIN = 20;

const E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];
const OHMS = [1, 10, 100, 1000].flatMap((decade) =>
  E12.map((step) => Number((step * decade).toPrecision(2))),
);
const WATTS = [0.25, 0.5, 1, 2];

/** For a backlight that the part number does not settle. It passes 14 mA through even a single red LED. */
const CAUTIOUS = "220 Ω, 0.25 W";

interface BacklightCircuit {
  /** The resistor in series with the backlight, unless that takes 5 V as it is. */
  series?: string;
  /** The resistor from the pin to the transistor's base. */
  base: string;
}

export function circuitFor(led: Led | undefined, switched: boolean): BacklightCircuit {
  if (!led) return { series: CAUTIOUS, base: "1 kΩ" };
  const amps = led.milliamps / 1000;
  const spare = SUPPLY_VOLTS - led.volts - (switched ? SATURATION_VOLTS : 0);
  // Rounded up, so that the current stays within the datasheet's. The wattage has a margin of 50%.
  const ohms = OHMS.find((value) => value >= spare / amps) ?? Infinity;
  const watts = WATTS.find((rating) => rating >= (1.5 * spare ** 2) / ohms);
  const base = OHMS.findLast((value) => value <= (SUPPLY_VOLTS - BASE_VOLTS) / (amps / GAIN)) ?? 0;
  return { series: spare > 0 ? `${named(ohms)}, ${watts} W` : undefined, base: named(base) };
}

function named(ohms: number): string {
  return ohms < 1000 ? `${ohms} Ω` : `${ohms / 1000} kΩ`;
}
