import { RECOMMENDED_PINS } from "../../lib/catalog/headers";

const { eightBit, twoChips } = RECOMMENDED_PINS;

/** A module for each controller but the SBN1661G, as the part number and the options that `bench` takes. */
export const EACH_CONTROLLER = [
  { name: "KS0108", module: "WG12864A", options: {} },
  { name: "ST7920", module: "WG16032D3", options: {} },
  { name: "WS0010", module: "WEG010016A", options: {} },
  { name: "SSD1306", module: "WEA012864D", options: {} },
  { name: "SSD1309", module: "WEO012864G", options: {} },
  { name: "SH1106", module: undefined, options: { controller: "SH1106" } },
];

/** Their other sizes and wirings. */
export const OTHER_KINDS = [
  { name: "KS0108 with low selects", module: "WG12864B", options: {} },
  { name: "ST7920 128x64", module: undefined, options: { controller: "ST7920", width: 128, height: 64 } },
  { name: "ST7920 144x32 on eight lines", module: "WG14432D", options: { pins: eightBit } },
  { name: "two WS0010s", module: "WEG010032A", options: {} },
  { name: "two WS0010s on eight lines", module: "WEG010032A", options: { pins: twoChips } },
  { name: "SSD1306 128x32", module: undefined, options: { controller: "SSD1306", height: 32 } },
];

export const EVERY_KIND = [...EACH_CONTROLLER, ...OTHER_KINDS];
