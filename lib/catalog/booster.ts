/** How the levels of `contrast` suit the supply of a character module that makes its glass's voltage itself. */
import type { DisplayConfig } from "./display-config";

/** From this level on its booster runs, which a supply of 3.3 V needs and one of 5 V must not have. */
export const BOOSTED_FROM = 128;

/** Levels that send about what other drivers send on each supply. The first is the default, as it has no booster. */
export const CONTRAST_AT_5V = 100;
export const CONTRAST_AT_3V3 = 180;

/** For a sketch that began below the booster's levels, and so may have 5 V. */
export const BOOSTER_WARNING =
  `A contrast of ${BOOSTED_FROM} or more starts the ST7032's booster, which may damage a module that has 5 V. On 5 V, ` +
  `stay below ${BOOSTED_FROM}. On 3.3 V, the option contrast: ${CONTRAST_AT_3V3} ends this warning.`;

/** Whether it is to be wired to 3.3 V. Other brands with an ST7032 may take no more, so none is given more. */
export function needs3V3(config: Pick<DisplayConfig, "module" | "i2c"> & { boosted?: boolean }): boolean {
  const { module, i2c, boosted } = config;
  if (module.kind !== "char") return false;
  return Boolean(module.lowVoltage || boosted || (i2c?.setsContrast && !module.boosterPins));
}
