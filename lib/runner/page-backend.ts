import { checkChoice } from "../checks";
import { simulationOf, type VirtualModule } from "../simulator";
import { shortcutsFor } from "./shortcuts";
import { describeFault, type SimulatorSession } from "./session";
import { BOARD_ACTIONS, type Input, type ModuleState, type PartState, type State } from "./state";

/** What the live page shows and sends its input to, in this process or in another. */
export interface PageBackend {
  state(): State;
  /** May throw if the input makes no sense. It does not wait for the move to be made. */
  take(input: Input, tab?: number): void;
  /** Lets go of whatever a browser's tab holds down. */
  letGo(tab: number): void;
}

export function backendOf(session: SimulatorSession): PageBackend {
  const simulations = () => session.boards.map(simulationOf);
  return {
    state: () => ({
      modules: session.modules.map(moduleState),
      parts: partStates(session),
      faults: session.faults.map(describeFault),
      warnings: session.warnings,
      pluggedIn: simulations().at(0)?.cable.isOpen,
    }),
    take: (input, tab) => {
      if ("board" in input) {
        const action = checkChoice("The action", input.board, BOARD_ACTIONS);
        return simulations().forEach((simulation) => simulation[action]());
      }
      if (!("part" in input)) throw new RangeError("Only input for a part or a board is taken here.");
      const { part, ...move } = input;
      void session.move(part, move, tab);
    },
    letGo: (tab) => session.letGo(tab),
  };
}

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

export function partStates(session: SimulatorSession): PartState[] {
  const { parts } = session;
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
