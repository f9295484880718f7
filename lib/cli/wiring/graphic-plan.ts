/** Where a graphic module's pins go, and the notes that belong beside them. */
import { hex } from "../../checks";
import type { GraphicConfig } from "../../catalog/display-config";
import { type Signal, wiresOf } from "../../catalog/headers";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { graphicCaution } from "./cautions";
import {
  type Body,
  LOW_SUPPLY_NOTE,
  type Note,
  TURN_IT,
  unoPin,
  USUAL_CONTRAST,
  wiredPins,
} from "./connections";
import { looseLightNote } from "./light-notes";

/** Its header, or where that is not known, the pins that it must have and those that it probably has. */
export function signalsOf({ module, controller, wires, i2c }: GraphicConfig): readonly Signal[] {
  if (module.header) return module.header;
  const wired = wiresOf(wires).map(([signal]) => signal);
  if (i2c) return ["VDD", "VSS", "SCL", "SDA", ...wired];
  return [...new Set<Signal>(["VSS", "VDD", ...(controller.otherPins ?? []), "R/W", ...wired])];
}

export function graphicBody(config: GraphicConfig): Body {
  const { module, controller, i2c } = config;
  const connections = wiredPins(config, signalsOf(config), {
    PSB: { kind: "power", to: "5 V", through: "1 kΩ" },
    VOUT: controller.negativeContrast
      ? { kind: "negative", to: "an outer leg of the potentiometer" }
      : undefined,
    // The chip itself takes 3.3 V, and nothing is known of the board that it is on.
    VDD: i2c && !module.header ? { kind: "power", to: "3.3 V" } : undefined,
  });
  const notes: [heading: string, paragraph: string | undefined][] = [
    ["Contrast", contrastNote(config)],
    ["Backlight", module.oled ? undefined : looseLightNote(config)],
    ...(module.lowVoltage ? [LOW_SUPPLY_NOTE] : []),
    ["I2C", i2c && i2cNote(i2c)],
    ["RES", i2c && resetNote(config)],
    ["PSB", signalsOf(config).includes("PSB") ? psbNote(config) : undefined],
    ["Clock", controller.needsCl ? clNote(config) : undefined],
    ["Less sure", module.uncertainties?.join(" ")],
  ];
  return { connections, notes: notes.filter((note): note is Note => note[1] !== undefined) };
}

function contrastNote(config: GraphicConfig): string {
  const { module, controller, i2c } = config;
  if (module.oled) {
    const level = i2c ? " A sketch dims it with contrast()." : "";
    return `An OLED has no backlight, and needs no potentiometer or resistor.${level}`;
  }
  if (!signalsOf(config).includes("VO"))
    return "Its header has no contrast pin, so it needs no potentiometer.";
  if (controller.negativeContrast) {
    return (
      "This is not the character modules' circuit. A potentiometer of 10 kΩ to 20 kΩ has one outer leg on VOUT and " +
      `the other on GND. No leg goes to 5 V. ${TURN_IT} Some modules print VEE for VOUT. Look at the whole part ` +
      "number on your module. If it has no V after its last dash, VOUT may give nothing. Its datasheet then says what to supply."
    );
  }
  if (!controller.needsCl) {
    return (
      `${USUAL_CONTRAST} This is the usual circuit, which no datasheet here confirms. If the module has a small ` +
      "potentiometer on its back, leave VO unconnected and turn that one."
    );
  }
  if (graphicCaution(config)) return USUAL_CONTRAST;
  return (
    `${USUAL_CONTRAST} This screen needs about 5.5 V between VDD and VO. If the picture stays faint, take VO's wire off ` +
    "and measure that pin. Only if it is not negative already, move the leg from GND to a 1.5 V cell with its plus on GND."
  );
}

function i2cNote({ address, addresses }: I2cInterface): string {
  return `The sketch looks for it at ${hex(address)}. ${addresses.advice} A board with pins such as DC and CS is made for SPI. It works only if its maker says how to set it to I2C.`;
}

function resetNote({ module, wires }: GraphicConfig): string | undefined {
  if (module.header && wires.RST === undefined) return undefined;
  const level = "It takes 3.3 V, so use a level shifter unless your board's maker allows 5 V.";
  return wires.RST === undefined
    ? `If it has a pin named RES or RST, it stays dark until that is pulsed. Wire it to a free pin, such as 4, and add pins: { rst: 4 }. ${level}`
    : `The pin named RES or RST goes to ${unoPin(wires.RST)}, which pulses it before each start. ${level}`;
}

function psbNote({ module }: GraphicConfig): string {
  return (
    `${module.header ? "It" : "If the module has this pin, it"} must be high, which chooses the parallel bus. Never ` +
    "use a plain wire: the resistor keeps the supply safe on a board that ties PSB to GND. Such a board shows " +
    "nothing until its solder bridge is moved to the parallel side."
  );
}

function clNote({ wires }: GraphicConfig): string {
  const pwm =
    "CL is rated for 2 kHz, and pins 5 and 6 give 976 Hz, so expect some flicker. " +
    "To avoid it, leave cl out and make the clock with a chip. ";
  return `${wires.CL === undefined ? "" : pwm}A 555 with 4.7 kΩ, 33 kΩ and 10 nF gives the rated clock.`;
}
