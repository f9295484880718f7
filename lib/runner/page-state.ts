/** The simulator's modules and parts as plain data, for the live page and the terminal. */
import type { VirtualModule } from "../simulator";
import type { Part } from "../simulator/parts/part";
import { shortcutsFor } from "./shortcuts";
import type { ModuleState, PartState } from "./state";

export function moduleState(module: VirtualModule): ModuleState {
  const { dots, cell, blink, colours } = module.glass();
  const text = module.config.kind === "char" ? module.lines() : undefined;
  return {
    name: module.name,
    guessed: !["", module.name].includes(module.config.module.typed.split("#")[0]),
    rows: dots.toRows(),
    cell,
    blink,
    ...colours,
    backlight: module.backlight,
    oled: module.config.module.oled,
    text,
    contrast: module.contrast,
  };
}

export function partStates(parts: Map<string, Part>): PartState[] {
  const shortcuts = shortcutsFor([...parts.values()]);
  return [...parts].map(([id, part], i) => {
    const { kind, name, pins, keys, dials, switchPin } = part;
    const [under] =
      [...parts].find(([, other]) => other.kind === "button" && other.pins[0] === switchPin) ?? [];
    const values = part.values();
    return {
      id,
      kind,
      name,
      pins,
      keys,
      dials,
      switch: under,
      values,
      text: part.words(values, part),
      picture: part.picture?.(values, part.label),
      shortcuts: shortcuts[i],
    };
  });
}
