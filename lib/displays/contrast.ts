import { checkLevel } from "../checks";
import { type DisplayConfig, headerOf } from "../catalog/display-config";
import type { Device } from "./device";

/** The wanted contrast, from 0 to 255. A planner sends it in any pass in which it differs from what was last sent. */
export interface Contrast {
  level: number;
}

const checked = (name: string, level: unknown) => Math.round(checkLevel(name, level, 0, 255));

/** Reads the `contrast` option. A display whose controller has no `usual` level gets nothing. */
export function contrastOf(config: DisplayConfig, option: unknown, usual?: number): Contrast | undefined {
  if (usual !== undefined) return { level: checked("contrast", option ?? usual) };
  if (option === undefined) return undefined;
  throw new TypeError(`${whyNoContrast(config)} Leave the contrast option out.`);
}

/** Sets the wanted contrast, and says so if the controller cannot give it, or must not. */
export function setContrast(
  { device, contrast }: { device: Device; contrast?: Contrast },
  given: unknown,
): void {
  const level = checked("The contrast", given);
  const { config } = device;
  if (!contrast) return device.warnOnce(whyNoContrast(config));
  // A sketch that began below the booster's levels may have 5 V.
  const booster = config.kind === "char" && !config.boosted ? config.controller.booster : undefined;
  contrast.level = Math.min(level, (booster?.from ?? Infinity) - 1);
  if (!booster || level < booster.from) return;
  device.warnOnce(
    `The contrast stays at ${contrast.level}. A higher level starts the ${config.controller.name}'s booster, which may ` +
      `damage a module that has 5 V. If yours has 3.3 V, give the option contrast: ${booster.at3V3}, which allows every level.`,
  );
}

function whyNoContrast(config: DisplayConfig): string {
  const hasPotentiometer = config.i2c?.form !== "cable" && headerOf(config).includes("VO");
  const cannot = `A sketch cannot set the contrast of the ${config.module.typed || config.module.name}.`;
  return hasPotentiometer ? `${cannot} Turn its potentiometer instead.` : cannot;
}
