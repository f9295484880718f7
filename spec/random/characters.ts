import fc from "fast-check";
import { twinsOf } from "../../lib/surface/text/twins";
import { iconShape } from "../support/bench";
import { bare, call, int, pins, text } from "./walk";

const shapesOf = (picture) => [...picture].map((char) => twinsOf(char)[0]).join("");

export const CHAR = {
  wiring: fc
    .tuple(
      fc.constantFrom("WH0802", "WH1601", "WH1602B", "WH1604A", "WH2004A", "WH4002"),
      pins,
      int(0, 4),
      fc.boolean(),
    )
    .map(([module, [rw, rs, en, ...rest], kind, wrap]) => {
      if (kind > 2) return [module, { wrap, controller: kind === 3 ? "PCF8574" : "MJKDZ" }];
      return [
        module,
        { wrap, pins: { rs, en, data: rest.slice(0, kind === 0 ? 8 : 4), ...(kind === 2 && { rw }) } },
      ];
    }),
  calls: fc.oneof(
    call("print", text),
    call("print", text),
    call("printLine", fc.constant(0), text),
    call("cursor", fc.constant(0), int(0, 7)),
    call("bar", fc.constant(0), int(0, 3), int(1, 4), int(0, 100)),
    call("createChar", int(0, 7), int(0, 99).map(iconShape)),
    call("write", int(0, 7)),
    call("scrollDisplayLeft", int(0, 45)),
    bare(
      "clear",
      "home",
      "on",
      "off",
      "blink",
      "noBlink",
      "autoscroll",
      "noAutoscroll",
      "rightToLeft",
      "cursorLeft",
    ),
  ),
  // Both are drawn as text, the one from the wanted picture and the other from the dots on the glass.
  check: (lcd, glass) =>
    expect(shapesOf(glass.toString())).toBe(shapesOf(lcd.toString().replace(/ off$/, ""))),
};
