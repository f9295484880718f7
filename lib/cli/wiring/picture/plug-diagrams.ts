import { type Connection, unoName } from "../connections";
import { knob } from "./components";
import { circuitBoard, glass, header } from "./module";
import { BOLD, box, CENTRED, disc, type Drawing, element, INK, PITCH, type Point, text, WIDTH } from "./svg";
import { socketOf, Uno } from "./uno";
import { colourOf, routed, wire } from "./wires";

/** The left edge of a module that hangs on four wires, and the x of their pins. */
const LEFT = 170;
const PLUG = LEFT + 36;

const HIGH = 176;

const plug = ([x, y]: Point, signal: string) =>
  box([x - 7, y - 8], [14, 16], "#fff", { "data-plug": signal });

/** A module on four wires: from the back with its backpack, if it has a header, and else from the front. */
export function cableDiagram(name: string, connections: readonly Connection[]): Drawing {
  const cable = connections.filter(({ kind }) => kind !== "open");
  const pins = connections.filter(({ kind }) => kind === "open");
  const sources = cable.map(({ pin, to }) => (pin === undefined ? socketOf(to) : unoName(pin)));
  const uno = new Uno(sources, false);
  const ways = sources.map((source) => uno.wayFrom(source));
  const columns = cable.map((_, i) => LEFT - 20 - 14 * i);
  const { paths, bottom } = routed(ways, columns, uno.bottom + 16);
  const top = bottom + 24;

  const wires = cable.flatMap(({ signal, kind }, i) => {
    const y = top + 84 + PITCH * i;
    return [
      plug([PLUG, y], signal),
      text([PLUG + 12, y + 4], signal, 11, BOLD),
      ...wire([...paths[i], [columns[i], y], [PLUG, y]], kind),
    ];
  });
  const face = pins.length > 0 ? i2c([LEFT, top], pins) : glass([LEFT + 100, top + 40], [320, 100], name);
  return {
    height: top + HIGH + 4,
    shapes: [...uno.draw(), ...circuitBoard([LEFT, top], [450, HIGH]), ...face, ...wires],
  };
}

function i2c([x, y]: Point, pins: readonly Connection[]): string[] {
  return [
    box([x + 24, y + 6], [402, 146], "#e9e9f2", { rx: 4 }),
    ...header([x + 372, y + 18], pins, "back"),
    text([x + 190, y + 114], "backpack", 15, { ...BOLD, ...CENTRED }),
    ...knob([x + 330, y + 106], 12),
    text([x + 330, y + 138], "contrast", 10, CENTRED),
    text([x + 225, y + 168], "the back of the module", 10, CENTRED),
  ];
}

/** The width of a wire's label, with its gap. */
const LABEL = 2.5 * PITCH;

/** For a module whose header is not known: each wire ends at a name, in the order of the Uno's pins. */
export function namedDiagram(connections: readonly Connection[]): Drawing {
  const leads = connections.flatMap(({ signal, kind, pin, to }) => {
    const supply = (signal === "VDD" && kind === "power") || signal === "VSS" ? socketOf(to) : undefined;
    const from = pin === undefined ? supply : unoName(pin);
    return from === undefined ? [] : [{ signal, kind, from }];
  });
  const sources = leads.map(({ from }) => from);
  const uno = new Uno(sources, true);
  const exitOf = (from: string) => uno.wayFrom(from).at(-1)?.[0] ?? 0;
  leads.sort((a, b) => exitOf(a.from) - exitOf(b.from));
  const left = (WIDTH - LABEL * (leads.length - 1)) / 2;
  const ways = leads.map(({ from }) => uno.wayFrom(from));
  const columns = leads.map((_, i) => left + LABEL * i);
  const { paths, bottom } = routed(ways, columns, uno.bottom + 4);
  const end = bottom + 16;
  const wires = leads.flatMap(({ signal, kind }, i) => [
    plug([columns[i], end], signal),
    text([columns[i], end + 22], signal, 11, { ...BOLD, ...CENTRED }),
    ...wire([...paths[i], [columns[i], end]], kind, colourOf(kind, i)),
  ]);
  const words = "Take each wire to the pin that has this name on your module. The table has the other pins.";
  return {
    height: end + 50,
    shapes: [...uno.draw(), ...wires, text([WIDTH / 2, end + 44], words, 12, CENTRED)],
  };
}

/** Where a shield's keys are, from its top left corner. */
const KEYS: Record<string, Point> = {
  select: [50, 172],
  left: [104, 172],
  up: [150, 150],
  down: [150, 194],
  right: [196, 172],
};

/** A shield over the Uno that it goes on. */
export function shieldDiagram(name: string): Drawing {
  const uno = new Uno([], false);
  const [x, y, below] = [uno.left, 4, 290];
  const keys = Object.entries(KEYS).flatMap(([key, [left, top]]) => [
    box([x + left - 10, y + top - 10], [20, 20], "#ddd", { rx: 2 }),
    disc([x + left, y + top], 5, INK),
    text([x + left, y + top + 22], key, 10, CENTRED),
  ]);
  return {
    height: below + uno.bottom + 4,
    shapes: [
      ...circuitBoard([x, y], [26 * PITCH, 226]),
      ...glass([x + 30, y + 26], [356, 100], name),
      ...keys,
      ...knob([x + 340, y + 168], 12),
      text([x + 340, y + 200], "contrast", 10, CENTRED),
      element("path", { d: `M${x + 202} ${y + 238}h12v22h10l-16 18l-16 -18h10z`, fill: INK }),
      text([x + 236, y + 262], "every pin into its socket", 11),
      element("g", { transform: `translate(0 ${below})` }, uno.draw().join("\n")),
    ],
  };
}
