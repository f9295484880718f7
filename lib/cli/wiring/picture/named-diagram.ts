import type { Connection } from "../connections";
import { BOLD, box, CENTRED, type Drawing, PITCH, text, WIDTH } from "./svg";
import { socketOf, Uno, unoName } from "./uno";
import { colourOf, lanesFor, wire } from "./wires";

/** The width of a wire's label, with its gap. */
const LABEL = 2.5 * PITCH;

/** For a module whose header is not known: each wire ends at a name, in the order of the Uno's pins. */
export function namedDiagram(connections: readonly Connection[]): Drawing {
  const leads = connections.flatMap(({ signal, kind, pin, to }) => {
    const supply = (signal === "VDD" && kind === "power") || signal === "VSS" ? socketOf(to) : undefined;
    const from = pin === undefined ? supply : unoName(pin);
    return from === undefined ? [] : [{ signal, kind, from }];
  });
  const uno = new Uno(
    8 * PITCH,
    leads.map(({ from }) => from),
    true,
  );
  const exitOf = (from: string) => uno.wayFrom(from).at(-1)?.[0] ?? 0;
  leads.sort((a, b) => exitOf(a.from) - exitOf(b.from));
  const left = (WIDTH - LABEL * (leads.length - 1)) / 2;
  const crossings = leads.map(({ from }, i) => ({ from: exitOf(from), to: left + LABEL * i }));
  const { ys, bottom } = lanesFor(crossings, uno.bottom + 4);
  const end = bottom + 16;
  const wires = leads.flatMap(({ signal, kind, from }, i) => {
    const { from: exit, to } = crossings[i];
    return [
      box([to - 7, end - 8], [14, 16], "#fff", { "data-plug": signal }),
      text([to, end + 22], signal, 11, { ...BOLD, ...CENTRED }),
      ...wire([...uno.wayFrom(from), [exit, ys[i]], [to, ys[i]], [to, end]], kind, colourOf(kind, i)),
    ];
  });
  const words = "Take each wire to the pin that has this name on your module. The table has the other pins.";
  return {
    height: end + 50,
    shapes: [...uno.draw(), ...wires, text([WIDTH / 2, end + 44], words, 12, CENTRED)],
  };
}
