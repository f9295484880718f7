import { chipsFor } from "../../lib/catalog/chip-layouts";
import { charControllerOf, GRAPHIC_CONTROLLERS } from "../../lib/controllers";
import { graphicModuleOf, parseModule } from "../../lib/displays/modules";

/** What the simulator is told of a module that none of our displays drives. `named` is a part number, or options. */
export function configOf(named, wiring = {}) {
  const module = typeof named === "string" ? parseModule(named) : graphicModuleOf(named);
  const common = { kind: module.kind, module, wires: {} };
  if (module.kind === "char")
    return { ...common, controller: charControllerOf(module).facts, split: false, ...wiring };
  const controller = GRAPHIC_CONTROLLERS[module.controller].facts;
  return { ...common, controller, alternatives: [], chips: chipsFor(module, controller), ...wiring };
}
