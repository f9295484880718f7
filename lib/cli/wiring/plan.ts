import { hex } from "../../checks";
import { type DisplayConfig, headerOf } from "../../catalog/display-config";
import { KEYPAD_SHIELD, onKeypadShield } from "../../catalog/headers";
import type { Form, I2cInterface } from "../../catalog/i2c-interfaces";
import { boosterBody } from "./booster-plan";
import { graphicCaution, headerCaution } from "./cautions";
import {
  backpackHeader,
  type Body,
  I2C_CABLE,
  LOW_SUPPLY_NOTE,
  type Note,
  PULL_UPS,
  USUAL_CONTRAST,
  wiredPins,
} from "./connections";
import { graphicBody } from "./graphic-plan";
import { backpackLightNote, wiredLightNote } from "./light-notes";

export interface WiringPlan extends Body {
  title: string;
  form: Form;
  /** What to check before power goes on. It belongs above everything else. */
  warning?: string;
  source: string[];
}

export function formOf(config: DisplayConfig): Form {
  return config.kind === "char" && onKeypadShield(config) ? "shield" : (config.i2c?.form ?? "header");
}

/** What to check before power goes on. A finished board has no header to get wrong. */
export function warningFor(config: DisplayConfig): string | undefined {
  if (config.kind === "graphic") return graphicCaution(config);
  if (["header", "backpack"].includes(formOf(config))) return headerCaution(config);
  return config.module.hazards?.join(" ") || undefined;
}

/** What to connect to what, for a module on an Uno. */
export function planFor(config: DisplayConfig, source: string[]): WiringPlan {
  const { module } = config;
  const size = module.kind === "char" ? `${module.cols}x${module.rows}` : `${module.width}x${module.height}`;
  const form = formOf(config);
  const title = `${module.typed ? `${module.typed} (${size})` : module.name} on an Arduino Uno`;
  return { title, form, warning: warningFor(config), ...bodyOf(config, form), source };
}

function bodyOf(config: DisplayConfig, form: Form): Body {
  const { i2c } = config;
  if (config.kind === "graphic") return graphicBody(config);
  if (i2c && config.controller.booster) return boosterBody(config, i2c, config.controller.booster);
  if (form === "header") return { connections: wiredPins(config), notes: headerNotes(config) };
  if (!i2c) return { connections: [], notes: keypadShieldNotes(config) };
  if (form === "shield") return { connections: [], notes: rgbShieldNotes(i2c) };
  if (form === "cable") return { connections: I2C_CABLE, notes: GROVE_NOTES };
  return {
    connections: [...I2C_CABLE, ...backpackHeader(config, i2c)],
    notes: backpackNotes(config, i2c),
  };
}

const trimmer = (owner: string): Note => [
  "Contrast",
  `Turn the ${owner}'s small potentiometer until the text is clear and the empty cells are faint.`,
];

const NO_WIRING = "It needs no wiring: with the power off, press it onto the Uno.";

const OLED_NOTE: Note = [
  "OLED",
  "It has neither contrast nor a backlight, so it needs no potentiometer or resistor.",
];

const GROVE_NOTES: Note[] = [
  [
    "Grove",
    "Plug its cable into any I2C socket of a base shield that is set to 5 V. At 3.3 V it may light and show no text.",
  ],
  ["Backlight", "The module has its own driver, which bgColor() sets. There is no contrast to turn."],
];

function keypadShieldNotes({ light }: DisplayConfig): Note[] {
  const usual = KEYPAD_SHIELD.light;
  const care = light?.shield
    ? `Pin ${light.pin} is an input while the light is on, and low while it is off, because setting it high damages some shields.`
    : `Most have it on pin ${usual}, and some are damaged if that is driven high. With backlight: ${usual} it never is.`;
  return [
    [
      "Shield",
      `These are a keypad shield's pins. ${NO_WIRING} Its keys are on A0. For a bare module, choose other pins.`,
    ],
    trimmer("shield"),
    ["Backlight", `The shield has its own transistor, so add nothing. ${care}`],
  ];
}

function rgbShieldNotes({ address }: I2cInterface): Note[] {
  return [
    ["Shield", `${NO_WIRING} It uses only SDA (A4) and SCL (A5), at the address ${hex(address)}.`],
    trimmer("shield"),
    [
      "Backlight",
      "The shield switches it, so add nothing. bgColor() turns each of red, green and blue on or off.",
    ],
  ];
}

function backpackNotes(config: DisplayConfig, i2c: I2cInterface): Note[] {
  const fitted: Note = [
    "Backpack",
    `It is soldered to the header, and only its four pins need wires. The sketch looks for it at ${hex(i2c.address)}. ${i2c.addresses.advice}`,
  ];
  if (headerOf(config).includes("?"))
    fitted[1] +=
      " It has GND on pin 1 and 5 V on pin 2, so never fit one if the module's print has VDD on pin 1.";
  if (config.kind === "char" && config.module.oled) {
    return [
      fitted,
      ["OLED", "It has neither contrast nor a backlight. Do not solder its pins 3, 15 and 16."],
    ];
  }
  return [fitted, trimmer("backpack"), ["Backlight", backpackLightNote(config, i2c)]];
}

function headerNotes(config: DisplayConfig): Note[] {
  const { module, i2c } = config;
  if (module.oled) return module.lowVoltage ? [OLED_NOTE, LOW_SUPPLY_NOTE] : [OLED_NOTE];
  const notes: Note[] = [
    ["Contrast", USUAL_CONTRAST],
    ["Backlight", wiredLightNote(config)],
  ];
  if (i2c) {
    notes.push(["I2C", `SA0 and SA1 as listed give the address ${hex(i2c.address)}. ${PULL_UPS}`]);
  }
  return notes;
}

/** Lines of at most `width` characters, broken between words. */
export function wrapped(text: string, width: number): string[] {
  // A figure stays with its unit.
  const words = text.split(/ (?!(?:k?Ω|m?A|V|W|k?Hz|[nµ]F)(?![\w]))/);
  return words.reduce<string[]>((lines, word) => {
    const last = lines.at(-1);
    return last !== undefined && `${last} ${word}`.length <= width
      ? lines.with(-1, `${last} ${word}`)
      : [...lines, word];
  }, []);
}
