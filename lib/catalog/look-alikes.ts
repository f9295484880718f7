import { OTHER_MAKES } from "./graphic-modules";
import { factsOf, type GraphicController, onI2c } from "./graphic-controllers";
import type { GraphicModule } from "./graphic-number";

/** The pins from power to the last data line, which must agree for one module to work in another's wiring. */
const SHARED_PINS = 14;

/** Whether that controller is made with glass of this size, and with this kind of bus. */
export function couldHave(module: GraphicModule, controller: GraphicController): boolean {
  const fits = ([width, height]: readonly number[]) => width === module.width && height === module.height;
  return onI2c(module) === onI2c({ controller }) && factsOf({ controller }).sizes.some(fits);
}

/** The controllers of the modules that are taken for this one, and that would come to life in its wiring. */
export function lookAlikesOf(module: GraphicModule): GraphicController[] {
  return (factsOf(module).oftenInstead ?? []).filter((controller) => {
    const theirs = OTHER_MAKES[`${controller} ${module.width}x${module.height}`]?.header ?? [];
    const agrees = (signal: string, i: number) => signal === (module.header?.[i] ?? signal);
    return couldHave(module, controller) && theirs.slice(0, SHARED_PINS).every(agrees);
  });
}
