/** What the sources say of single character models, where that is not the usual. */
import type { Signal } from "./headers";

/** What a part number says of a module's power and bus. */
export interface Findings {
  /** The name of its controller, if that is no HD44780. */
  controller?: string;
  /** Why it is not driven here, if it has another bus. */
  mismatch?: string;
  /** Pins 1 and 2, if they are not VSS and then VDD. */
  powerPins?: "reversed" | "unsure";
  /** It must have 3.3 V, and not 5 V. */
  lowVoltage?: boolean;
  /** Its pins, from pin 1 on, if its controller does not tell them. */
  header?: readonly Signal[];
  /** What the usual wiring would destroy, as sentences. The constructor, `wiring` and the doctor all say it. */
  hazards?: readonly string[];
  /** What is not understood or rests on one source, as sentences, for whoever wires it. */
  uncertainties?: readonly string[];
}

/** The modules whose datasheets were read. A number cut short is completed from the first that fits. */
export const DATASHEETS = [
  { model: "WH1602A", finish: "YYH", code: "JT", led: { milliamps: 130, volts: 4.2 } },
  { model: "WH1602B", finish: "YYH", code: "ESK", led: { milliamps: 100, volts: 4.2 } },
  { model: "WH1604A", finish: "TMI", code: "CT", led: { milliamps: 48, volts: 3.5 } },
  { model: "WH2004A", finish: "YYH", code: "CT", led: { milliamps: 280, volts: 4.2 } },
];

/** Bare glass, whose pins include those of its controller's booster. */
const WO1602 = {
  controller: "ST7032",
  header: ["VOUT", "CAP1N", "CAP1P", "VDD", "VSS", "SDA", "SCL", "RST"],
} as const;

const EIGHT_PINS =
  "Only one source gives the order of its eight pins. Some other brands have them the other way round.";

const CHECK_BUS = "Check that the module has the pins RS, E and DB0 to DB7.";

const spi = (model: string, others: string): Findings => ({
  mismatch: `The ${model} is an SPI module, which CharLCD does not drive. The ${others} are its parallel and I2C kinds.`,
});

/** The first row that fits a model counts. */
const MODELS: [model: RegExp, findings: Findings][] = [
  [/^WH1602B1$/, spi("WH1602B1", "WH1602B2 and WH1602B3")],
  [/^WH2004G1$/, spi("WH2004G1", "WH2004G and WH2004G2")],
  [/^WH\d{4}G1$/, { uncertainties: [`The WH2004G1 is an SPI module, so this one may be too. ${CHECK_BUS}`] }],
  [/^WH1602B2$/, {}],
  [/^WH(1602B3|2004G2)$/, { controller: "RW1063" }],
  [
    /^WH\d{4}G2$/,
    { controller: "RW1063", uncertainties: ["That it speaks I2C is inferred from the WH2004G2."] },
  ],
  [
    /^WH1602D/,
    {
      powerPins: "unsure",
      hazards: [
        "The WH1602D may have VDD on pin 1 and VSS on pin 2, the reverse of the usual. No source settles it, so go " +
          "by the names that are printed on it.",
      ],
    },
  ],
  [
    /^WEH001602D/,
    {
      powerPins: "reversed",
      hazards: [
        "The WEH001602D has VDD on pin 1 and VSS on pin 2, the reverse of the usual. Only one owner reports this, " +
          "and quotes Winstar for it.",
      ],
    },
  ],
  [
    /^WO1602G$/,
    {
      ...WO1602,
      uncertainties: [
        "Some are made for 3 V and some for 5 V, and 5 V can destroy a 3 V part. Read in its datasheet what yours takes.",
        EIGHT_PINS,
      ],
    },
  ],
  [
    /^WO1602I$/,
    {
      ...WO1602,
      lowVoltage: true,
      uncertainties: ["One source gives its supply as 3.3 V, and none says that it takes 5 V.", EIGHT_PINS],
    },
  ],
];

/** `serial` is the end of `model`, such as A or B3. */
export function findingsOf(model: string, serial: string): Findings {
  const [, listed] = MODELS.find(([pattern]) => pattern.test(model)) ?? [];
  if (listed || serial.length < 2) return listed ?? {};
  return {
    uncertainties: [
      `The "${serial.slice(1)}" of ${model} is not known here. On some modules it means SPI or I2C. ${CHECK_BUS}`,
    ],
  };
}
