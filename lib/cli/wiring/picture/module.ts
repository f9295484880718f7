import type { Connection } from "../connections";
import { BOLD, box, CENTRED, disc, element, INK, PITCH, type Point, text, upwards } from "./svg";

const PAD = "#f3d36b";

/** A circuit board with a hole in each corner. Pale, so that its labels read in grey and cost little ink. */
export function circuitBoard([x, y]: Point, [width, height]: Point, fill = "#cfe8cf"): string[] {
  const corners = [x + 10, x + width - 10].flatMap((left) =>
    [y + 10, y + height - 10].map((top): Point => [left, top]),
  );
  return [box([x, y], [width, height], fill, { rx: 6 }), ...corners.map((corner) => disc(corner, 4, "#fff"))];
}

/** The glass in its metal frame, with the module's name on it. */
export function glass([x, y]: Point, [width, height]: Point, name: string): string[] {
  return [
    box([x, y], [width, height], "#444", { rx: 3 }),
    box([x + 7, y + 7], [width - 14, height - 14], "#e6f2b0", { rx: 3 }),
    text([x + width / 2, y + height / 2 + 5], name, 15, { ...CENTRED, "font-family": "monospace" }),
  ];
}

/** A row of pads from pin 1 on, each over its number and name. From the back, pin 1 is on the right. */
export function header([x, y]: Point, pins: readonly Connection[], side: "front" | "back"): string[] {
  const step = side === "front" ? PITCH : -PITCH;
  const pads = pins.flatMap(({ number = 0, signal }, i) => {
    const left = x + i * step;
    const pad = { "data-header": number, rx: i === 0 ? 0 : 5.5, "stroke-width": i === 0 ? 2.2 : 1 };
    return [
      box([left - 5.5, y - 5.5], [11, 11], PAD, pad),
      text([left, y + 17], number, 9, { ...BOLD, ...CENTRED }),
      upwards([left, y + 21], signal, "end"),
    ];
  });
  const away = -Math.sign(step);
  return [
    ...pads,
    element("path", { d: `M${x + away * 9} ${y}l${away * 9} -6v12z`, fill: INK }),
    text([x + away * 12, y + 19], "pin 1", 10, { ...BOLD, "text-anchor": away < 0 ? "end" : "start" }),
  ];
}
