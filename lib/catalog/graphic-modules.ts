/** The graphic modules that are known, and those that are known to be out of reach. */
import { DATA_LINES, type Signal } from "./headers";
import type { AnyModule, Led } from "./part-number";

/** What the sources say of a module. */
export interface Listing {
  controller: string;
  /** Its pins, from pin 1 on. There is none if no source gives them, and then none may be printed. */
  header?: readonly Signal[];
  /** The names on its board, where they are not the signals' own. */
  printed?: Partial<Record<Signal, string>>;
  /** Whether the header was read from Winstar's own datasheet. */
  headerKnown?: boolean;
  /** The level that selects a chip, if it is not its controller's usual one. */
  selects?: "high" | "low";
  /** What it may be fed with, as a sentence, if that is not simply 5 V. */
  supply?: string;
  /** Its OLED controller must make its own reference current. */
  internalReference?: boolean;
  /** What rests on one source, a sentence each. */
  uncertainties?: readonly string[];
  /** The finish and the last letters of the datasheet's own number, and that one's backlight. */
  usual?: { finish: string; code: string; suffix: string; led: Led };
}

export const COM_PINS = ["alternating", "sequential"] as const;

export interface GraphicModule extends AnyModule, Omit<Listing, "headerKnown" | "usual"> {
  kind: "graphic";
  width: number;
  height: number;
  /** How an I2C OLED's panel is joined to its chip, if that is not as usual for its size. */
  comPins?: (typeof COM_PINS)[number];
  columnOffset?: number;
  /** Its board has a RES pin, and stays dark until that is pulsed. Only the simulator is told. */
  needsReset?: boolean;
  /** What its number leaves open, or has in it that is not understood, as sentences. */
  unread?: readonly string[];
}

const BUS = ["RS", "R/W", "E", ...DATA_LINES] as const;

const KS0108 = { controller: "KS0108", printed: { RS: "D/I" } } as const;
const KS0108_UNCERTAINTIES =
  "Only one source says that VOUT gives about -8 V. Only one source says that RST may be tied to 5 V.";

const WG16032D: Listing = {
  controller: "ST7920",
  header: ["VSS", "VDD", "NC", ...BUS, "A", "K"],
  headerKnown: true,
  supply:
    "It is made for either 3.3 V or 5 V. Check which yours is before you connect VDD. This wiring is for the 5 V kind, and can destroy the other.",
};

const BYPASS = "One source says that it needs a capacitor of more than 0.2 µF between VDD and VSS.";
const BARE_GLASS =
  "It is a bare screen on a flexible cable, which needs a board with its own supply and I2C pins.";
const oneSource = (controller: string) => `Only one source says that it has the ${controller}.`;

/** By model. The digits of a model are its width and height. */
export const CATALOGUE: Record<string, Listing | undefined> = {
  WG16032A: {
    controller: "SBN1661G",
    header: ["VSS", "VDD", "VO", "A0", "CS1", "CS2", "CL", "E", "R/W", ...DATA_LINES, "RST", "A", "K"],
    headerKnown: true,
    usual: { finish: "TFH", code: "V", suffix: "#A", led: { milliamps: 32, volts: 5 } },
  },
  WG12864A: {
    ...KS0108,
    header: ["VSS", "VDD", "VO", ...BUS, "CS1", "CS2", "RST", "VOUT", "A", "K"],
    uncertainties: [KS0108_UNCERTAINTIES],
  },
  WG12864B: {
    ...KS0108,
    header: ["VDD", "VSS", "VO", ...DATA_LINES, "CS1", "CS2", "RST", "R/W", "RS", "E", "VOUT", "A", "K"],
    selects: "low",
    uncertainties: [
      "Only one source gives this order of pins. Another maker's copy of the module has the same order.",
      'Two sources say that a low level selects a chip, and one says a high level. If its halves are swapped, try selects: "high".',
      KS0108_UNCERTAINTIES,
    ],
  },
  WG16032D3: WG16032D,
  WG16032D5: { ...WG16032D, uncertainties: [oneSource("ST7920")] },
  WG14432D: {
    controller: "ST7920",
    header: ["VSS", "VDD", "VO", ...BUS],
    uncertainties: [
      oneSource("ST7920"),
      "Only one source gives these 14 pins, and it shows another maker's module of this size. No source gives the pins after them.",
    ],
  },
  WEG010016A: { controller: "WS0010", header: ["VSS", "VDD", "NC", ...BUS], uncertainties: [BYPASS] },
  WEG010032A: {
    controller: "WS0010",
    header: ["VSS", "VDD", "NC", ...BUS, "CS1", "CS2"],
    uncertainties: [
      "Only one source says that CS1 and CS2 are pins 15 and 16, and which half each selects.",
      BYPASS,
    ],
  },
  WEA012864D: {
    controller: "SSD1306",
    header: ["VDD", "VSS", "SCL", "SDA"],
    printed: { VDD: "VCC", VSS: "GND" },
    internalReference: true,
    supply:
      "This wiring is only for the WEA012864D-03, which has four pins. One source says that it takes from 2.8 V to 5.2 V. If yours is another kind, 5 V may destroy it.",
    uncertainties: ["Only one source gives this order of pins. Some similar displays have GND on pin 1."],
  },
  WEO012832: {
    controller: "SSD1306",
    supply: BARE_GLASS,
    uncertainties: [
      "This is for the small kind, with D or F after the size. The larger WEO012832A has an SSD1305, and does not work.",
    ],
  },
  WEO012832D: { controller: "SSD1306", supply: BARE_GLASS, uncertainties: [oneSource("SSD1306")] },
  WEO012832F: { controller: "SSD1306", supply: BARE_GLASS },
  WEO012864D: { controller: "SSD1306", supply: BARE_GLASS, uncertainties: [oneSource("SSD1306")] },
  WEO012864G: { controller: "SSD1309", supply: BARE_GLASS, uncertainties: [oneSource("SSD1309")] },
  WEG012864M: { controller: "SSD1309", uncertainties: [oneSource("SSD1309")] },
};

/** Other brands whose header is the same everywhere, by controller and size. */
export const OTHER_MAKES: Record<string, Listing | undefined> = {
  "ST7920 128x64": {
    controller: "ST7920",
    header: ["VSS", "VDD", "VO", ...BUS, "PSB", "NC", "RST", "VOUT", "A", "K"],
    uncertainties: [
      "One source says that some boards tie PSB to VDD or VSS, so that a wire to it can short the supply.",
    ],
  },
};

/** Why each thing that is left out is left out. Each follows its name and a colon. */
export const REASONS = {
  T6963C: "a picture would take five seconds through Firmata. Its strobe also works the other way round.",
  ST7565: "it is a 3.3 V chip on SPI, and StandardFirmata has no SPI. An Uno's 5 V could damage it.",
  SPI: "StandardFirmata has no SPI, and making its clock pin by pin would take many seconds for each picture.",
};

/** Each reason follows the number and a colon. */
export const REFUSED: [number: RegExp, reason: string][] = [
  [/^WG240(64|128)/, `it has the T6963C or a chip like it, on which ${REASONS.T6963C}`],
  [/^WO12864/, `those that are known here have the ST7565, and ${REASONS.ST7565}`],
  [/^WEO012832A/, "it has the SSD1305, which starts in another way. The WEO012832D and F have the SSD1306."],
  [/^WG12232/, "on some WG12232s the pins marked CS1 and CS2 are two E lines, and no source says on which."],
  [/^WG19264/, "no source gives its header, or says how its three chips are selected."],
  [/^WG12864J3/, `one source says that it has a serial bus, a kind of SPI. ${REASONS.SPI}`],
];
