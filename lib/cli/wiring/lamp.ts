import type { DisplayConfig } from "../../catalog/display-config";
import { headerOf, headerPin } from "../../catalog/headers";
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
  const offHeader = module.kind === "graphic" || config.i2c?.setsContrast;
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
