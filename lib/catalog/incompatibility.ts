import { type I2cInterface, i2cInterfaceNamed, isExpander } from "./i2c-interfaces";
import type { CharModule } from "./part-number";

/** Why a module cannot go on this backpack, or with none be wired pin by pin. */
export function incompatibilityOf(module: CharModule, i2c: I2cInterface | undefined): string | undefined {
  const { controller, typed, powerPins, lowVoltage } = module;
  if (controller && i2cInterfaceNamed(controller) !== i2c) {
    const fault = !i2c || isExpander(i2c) ? "no parallel bus" : `the ${controller}`;
    return `The ${typed} is an I2C module, with ${fault}. Leave out pins and controller.`;
  }
  if (i2c?.form !== "backpack") return undefined;
  const advice = "Wire it pin by pin instead.";
  if (powerPins === "reversed")
    return `A backpack would give the ${typed} its power the wrong way round. ${advice}`;
  return lowVoltage
    ? `A backpack on a 5 V board would give 5 V to the ${typed}, a 3 V part. ${advice}`
    : undefined;
}
