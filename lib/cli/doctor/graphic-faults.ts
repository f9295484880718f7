import { type GraphicConfig, lookAlikesOf } from "../../catalog/display-config";
import { comPinsOf } from "../../controllers/oleds";
import type { HiddenFault } from "./injected-fault";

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

/** The ways for a graphic module not to be what the sketch says, by kind. */
export function graphicFaults(config: GraphicConfig): HiddenFault[][] {
  const { module, chips, i2c } = config;
  const one = (fault: string, story: string) => [{ fault, story }];
  const controllers = lookAlikesOf(config).flatMap((name) =>
    one(`controller=${name}`, `The module had the ${name}, not the ${module.controller}.`),
  );
  if (i2c) {
    const comPins = otherComPins(config);
    return [
      controllers,
      one(`comPins=${comPins}`, `Its rows were joined to the chip in the order "${comPins}".`),
      // Beside a look-alike, that is the same picture as the other controller's.
      controllers.length > 0
        ? []
        : one("columnOffset=2", "Its screen started two columns further along the chip."),
      config.wires.RST === undefined ? one("RES=unwired", "It had a pin RES, which nothing pulsed.") : [],
    ];
  }
  if (chips.length === 1) return [];
  const dead = chips.flatMap(({ x, y, width, height }, i) => {
    const [axis, from, size] = width < module.width ? ["x", x, width] : ["y", y, height];
    return one(`chip=${i}`, `The chip for ${axis} ${from} to ${from + size - 1} was dead.`);
  });
  const [layout, selects] = [otherLayout(config), otherSelects(config)];
  if (config.controller.layouts)
    return [one(`layout=${layout}`, `The module's chips were laid out as ${layout}.`), dead];
  return [
    one("swap=CS1,CS2", "The wires of CS1 and CS2 had changed places."),
    selects ? one(`selects=${selects}`, `A ${selects} level selected the module's chips.`) : [],
    controllers,
    dead,
  ];
}
