import type { Led } from "../../catalog/part-number";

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

export interface BacklightCircuit {
  /** The resistor in series with the backlight, unless that takes 5 V as it is. */
  series?: string;
  /** The resistor from the pin to the transistor's base. */
  base: string;
}

export function circuitFor(led: Led | undefined, switched: boolean): BacklightCircuit {
  if (!led) return { series: CAUTIOUS, base: "1 kΩ" };
  const amps = led.milliamps / 1000;
  const spare = SUPPLY_VOLTS - led.volts - (switched ? SATURATION_VOLTS : 0);
  // Rounded up, so that the current stays within the datasheet's. The rating has half as much again in hand.
  const ohms = OHMS.find((value) => value >= spare / amps) ?? Infinity;
  const watts = WATTS.find((rating) => rating >= (1.5 * spare ** 2) / ohms);
  const base = OHMS.findLast((value) => value <= (SUPPLY_VOLTS - BASE_VOLTS) / (amps / GAIN)) ?? 0;
  return { series: spare > 0 ? `${named(ohms)}, ${watts} W` : undefined, base: named(base) };
}

function named(ohms: number): string {
  return ohms < 1000 ? `${ohms} Ω` : `${ohms / 1000} kΩ`;
}
