import type { Connection } from "../connections";
import { knob } from "./components";
import { circuitBoard, glass, header } from "./module";
import { BOLD, box, CENTRED, disc, type Drawing, element, INK, PITCH, type Point, text } from "./svg";
import { Uno, unoName } from "./uno";
import { lanesFor, wire } from "./wires";

const UNO_LEFT = 9 * PITCH;

/** The left edge of a module that hangs on four wires, and the x of their pins. */
const LEFT = 170;
const PLUG = LEFT + 36;

const HIGH = 176;

/** A module on four wires: from the back with its backpack, if it has a header, and else from the front. */
export function cableDiagram(name: string, connections: readonly Connection[]): Drawing {
  const cable = connections.filter(({ kind }) => kind !== "open");
  const pins = connections.filter(({ kind }) => kind === "open");
  const sources = cable.map(({ pin, to }) => (pin === undefined ? to.replace(" ", "") : unoName(pin)));
  const uno = new Uno(UNO_LEFT, sources, false);
  const starts = sources.map((source) => uno.wayFrom(source)[0]);
  const crossings = starts.map(([from], i) => ({ from, to: LEFT - 20 - 14 * i }));
  const { ys, bottom } = lanesFor(crossings, uno.bottom + 16);
  const top = bottom + 24;

  const wires = cable.flatMap(({ signal, kind }, i) => {
    const [{ from, to }, y] = [crossings[i], top + 84 + PITCH * i];
    return [
      box([PLUG - 7, y - 8], [14, 16], "#fff", { "data-plug": signal }),
      text([PLUG + 12, y + 4], signal, 11, BOLD),
      ...wire([starts[i], [from, ys[i]], [to, ys[i]], [to, y], [PLUG, y]], kind),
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
  const [x, y, below] = [UNO_LEFT, 4, 290];
  const uno = new Uno(UNO_LEFT, [], false);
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
