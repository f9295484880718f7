import { checkLevel } from "../checks";
import type { DisplayConfig } from "../catalog/display-config";
import { BOOSTED_FROM, BOOSTER_WARNING } from "../catalog/booster";
import { headerOf } from "../catalog/headers";
import type { Device } from "./device";

/** The wanted contrast, from 0 to 255. A planner sends it in any lap in which it differs from what was last sent. */
export interface Contrast {
  level: number;
}

const checked = (name: string, level: unknown) => Math.round(checkLevel(name, level, 0, 255));

/** Reads the `contrast` option. A display whose controller does not set its own contrast gets nothing. */
export function contrastOf(config: DisplayConfig, option: unknown, usual: number): Contrast | undefined {
  if (config.i2c?.setsContrast) return { level: checked("contrast", option ?? usual) };
  if (option === undefined) return undefined;
  throw new TypeError(`${whyNoContrast(config)} Leave the contrast option out.`);
}

/** Sets the wanted contrast, and says so if the controller cannot give it. */
export function setContrast(
  { device, contrast }: { device: Device; contrast?: Contrast },
  given: unknown,
): void {
  const level = checked("The contrast", given);
  const { config } = device;
  if (!contrast) return device.warnOnce(whyNoContrast(config));
  contrast.level = level;
  if (config.kind === "char" && !config.boosted && level >= BOOSTED_FROM) device.warnOnce(BOOSTER_WARNING);
}

function whyNoContrast(config: DisplayConfig): string {
  const hasPotentiometer = config.i2c?.form !== "cable" && headerOf(config).includes("VO");
  const cannot = `A sketch cannot set the contrast of the ${config.module.typed || config.module.name}.`;
  return hasPotentiometer ? `${cannot} Turn its potentiometer instead.` : cannot;
}
