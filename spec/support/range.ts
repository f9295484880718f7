import { FOUR_BIT } from "./bench";

export const TWO_E = { ...FOUR_BIT, en2: 13 };
export const RGB_PINS = { red: 3, green: 5, blue: 6 };

/** One of each kind of module beyond the plain LCD. `actual` is what the simulator has to be told. */
export const RANGE = [
  { name: "the 40x4", module: "WH4004A", options: { pins: TWO_E } },
  { name: "an OLED on four lines", module: "WEH001602A", options: {} },
  {
    name: "a 20x4 OLED on eight lines",
    module: "WEH002004ALPP5N00000",
    options: { rom: "CT", pins: { rs: 6, en: 5, data: [8, 9, 10, 11, 12, 13, "A0", 7] } },
  },
  { name: "an OLED on a backpack", module: "WEH001602A", options: { controller: "PCF8574", rom: "ET" } },
  { name: "an RW1063", module: "WH1602B3", options: { controller: "RW1063", address: 0x3d } },
  { name: "an RGB 20x4", module: "WH2004A-CFH-JT#", options: { backlight: RGB_PINS }, coloured: true },
  { name: "a Grove", options: { controller: "JHD1313M1" }, coloured: true },
  {
    name: "a Grove of version 5",
    options: { controller: "JHD1313M1" },
    actual: { groveVersion: 5 },
    coloured: true,
  },
  { name: "an MCP23008 backpack", module: "WH2004A", options: { controller: "MCP23008" } },
  { name: "the MCP23017 shield", options: { controller: "MCP23017" }, coloured: true },
];

/** Text for every cell, with a character of a glyph slot at the end of each row. */
export function everyCell({ rows, cols }, seed = 0) {
  const letter = (i) => String.fromCharCode(97 + ((i * 7 + seed) % 26));
  return Array.from(
    { length: rows },
    (_, row) => Array.from({ length: cols - 1 }, (_, col) => letter(row * cols + col)).join("") + "łőęž"[row],
  );
}

/** The real board has no `actual`, so what a module has on its I2C side is changed as it is wired. */
export function fitBackpack({ breadboard }, actual) {
  const wire = breadboard.wire.bind(breadboard);
  breadboard.wire = (config) => wire({ ...config, i2c: { ...config.i2c, ...actual } });
}
