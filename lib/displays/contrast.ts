import { checkLevel } from "../checks";
import type { CharFacts } from "../catalog/controller-facts";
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

/** Sets the wanted contrast, and says so if the controller cannot give it. */
export function setContrast(
  { device, contrast }: { device: Device; contrast?: Contrast },
  given: unknown,
): void {
  const level = checked("The contrast", given);
  const { config } = device;
  if (!contrast) return device.warnOnce(whyNoContrast(config));
  contrast.level = level;
  if (config.kind === "char" && !config.boosted && level >= (config.controller.booster?.from ?? Infinity))
    device.warnOnce(boosterWarning(config.controller));
}

/** For a sketch that began below the booster's levels, and so may have 5 V. */
export function boosterWarning({ name, booster }: CharFacts): string {
  return (
    `A contrast of ${booster?.from} or more starts the ${name}'s booster, which may damage a module that has 5 V. On 5 V, ` +
    `stay below ${booster?.from}. On 3.3 V, the option contrast: ${booster?.at3V3} ends this warning.`
  );
}

function whyNoContrast(config: DisplayConfig): string {
  const hasPotentiometer = config.i2c?.form !== "cable" && headerOf(config).includes("VO");
  const cannot = `A sketch cannot set the contrast of the ${config.module.typed || config.module.name}.`;
  return hasPotentiometer ? `${cannot} Turn its potentiometer instead.` : cannot;
}
