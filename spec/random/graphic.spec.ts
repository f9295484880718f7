import fc from "fast-check";
import { kindOf, wantedDots } from "../support/bench";
import { EVERY_KIND } from "../support/graphics";
import { bare, call, int, pins, testWalks, text } from "./walk";

const GRAPHIC = {
  wiring: fc
    .tuple(pins, fc.constantFrom("61+80+19", "80+80"), fc.boolean())
    .map(([[rw, a0, cs1, cs2, en, rst, ...rest], layout, all]) => [
      "WG16032A",
      { layout, pins: { a0, cs1, cs2, en, data: rest.slice(0, 8), ...(all && { rw, rst }) } },
    ]),
  calls: fc.oneof(
    call("print", text),
    call("drawLine", int(-50, 200), int(-9, 40), int(-50, 200), int(-9, 40)),
    call("fillCircle", int(0, 160), int(0, 32), int(0, 30), fc.constantFrom(true, false, "invert")),
    call("scroll", int(-40, 40)),
    bare("clear", "logMode"),
  ),
  // A walk can end with clear().
  check: (lcd, glass) => expect(glass).toShowDots(wantedDots(lcd, { mayBeBlank: true })),
};

const CONTROLLERS = {
  ...GRAPHIC,
  wiring: fc
    .tuple(fc.constantFrom(...EVERY_KIND), pins)
    .map(([{ module, options }, [rw, rs, cs1, cs2, en, ...rest]]) => {
      const usual = options.pins ?? kindOf(module, options)[1].pins;
      const anyPins = usual && {
        rs,
        en,
        rw,
        data: rest.slice(0, usual.data.length),
        ...(usual.cs1 && { cs1, cs2 }),
      };
      return [module, { ...options, pins: anyPins }];
    }),
};

testWalks([
  ["GraphicLCD160x32", GRAPHIC, 25],
  ["GraphicLCD160x32 on WinstarFirmata", { ...GRAPHIC, firmware: "model" }, 8],
  ["GraphicLCD", CONTROLLERS, 5],
  ["GraphicLCD on WinstarFirmata", { ...CONTROLLERS, firmware: "model" }, 8],
]);
