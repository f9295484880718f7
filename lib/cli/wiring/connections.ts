import { type DisplayConfig, headerOf, printedName } from "../../catalog/display-config";
import { CATHODES, lightsOf, type Signal } from "../../catalog/headers";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { circuitFor, lampOf, ledOf } from "./backlight";

export type WireKind =
  "ground" | "power" | "contrast" | "negative" | "capacitor" | "control" | "data" | "open";

export interface Connection {
  /** The header pin's number. A cable's wires have only names, and so has a header that is not known. */
  number?: number;
  signal: string;
  kind: WireKind;
  /** Where the wire ends. */
  to: string;
  /** The Uno's pin at which it ends, or whose transistor it ends at. */
  pin?: number;
  /** It ends at the collector of a transistor, whose base has this resistor to `pin`. */
  base?: string;
  /** A resistor in the wire. */
  through?: string;
  /** The name of the header pin at the other leg of its capacitor. */
  capacitorTo?: string;
}

export type End = Omit<Connection, "signal" | "number">;

/** A heading and a paragraph. */
export type Note = [string, string];

export interface Body {
  connections: Connection[];
  notes: Note[];
}

export const unoName = (pin: number) => (pin < 14 ? String(pin) : `A${pin - 14}`);
export const unoPin = (pin: number) => `pin ${unoName(pin)}`;

export const PULL_UPS = "If nothing else on the bus has them, add 4.7 kΩ from each of SDA and SCL to 5 V.";
export const TURN_IT = "Turn it until the text is clear and the rest is faint.";
export const USUAL_CONTRAST = `A 10 kΩ potentiometer has its outer legs on 5 V and GND. ${TURN_IT}`;

const GROUND: End = { kind: "ground", to: "GND" };
const POWER: End = { kind: "power", to: "5 V" };
const OPEN: End = { kind: "open", to: "nothing" };
const toPin = (kind: WireKind, pin: number): End => ({ kind, to: unoPin(pin), pin });

/** Where the signals go that no option moves. */
const FIXED_ENDS: Partial<Record<Signal, End>> = {
  VSS: GROUND,
  VDD: POWER,
  "?": { kind: "control", to: "5 V if VDD, GND if VSS" },
  VO: { kind: "contrast", to: "the potentiometer's middle leg" },
  "R/W": GROUND,
  RST: POWER,
  CL: { kind: "control", to: "a 555's output, 2 kHz" },
  CSB: GROUND,
  SDA: toPin("data", 18),
  SCL: toPin("control", 19),
};

export const I2C_CABLE: Connection[] = [
  { signal: "GND", ...GROUND },
  { signal: "VCC", ...POWER },
  { signal: "SDA", ...toPin("data", 18) },
  { signal: "SCL", ...toPin("control", 19) },
];

/** Pins that are each wired by hand. `special` gives the ends that differ from the usual. */
export function wiredPins(
  config: DisplayConfig,
  signals = headerOf(config),
  special: Partial<Record<Signal, End>> = {},
): Connection[] {
  return signals.map((signal, i) => {
    const end = special[signal] ?? endOf(config, signal);
    // An LCD takes so little current that the Uno's own 3.3 V feeds it.
    const safe = config.module.lowVoltage && config.module.oled ? keptFrom5V(end) : end;
    return {
      number: headerOf(config).length > 0 ? i + 1 : undefined,
      signal: printedName(config, signal),
      ...safe,
    };
  });
}

export const LOW_SUPPLY_NOTE: Note = [
  "3.3 V",
  "An Uno's 3.3V pin gives only 50 mA, which may be too little for an OLED, so use a regulator of its own and join the " +
    "two grounds. Each signal goes to the low side of a level shifter, and the Uno's pin to the high side.",
];

/** No wire of a 3 V part may go straight to the Uno, so these ends have no `pin`. */
function keptFrom5V(end: End): End {
  if (end.kind === "power") return { kind: "control", to: "a supply of 3.3 V" };
  return end.pin === undefined ? end : { kind: "control", to: `${end.to}, by a level shifter` };
}

/** A heading, and then each pin's number, its name and where it goes. Nothing, if there are no pins to wire. */
export function tableOf(connections: readonly Connection[]): string[][] {
  const rows = connections.map(({ number, signal, to, through }) => {
    return [String(number ?? ""), signal, through ? `${to}, through a resistor of ${through}` : to];
  });
  return rows.length > 0 ? [["pin", "name", "goes to"], ...rows] : [];
}

/** A header with a backpack soldered to it. */
export function backpackHeader(config: DisplayConfig, i2c: I2cInterface): Connection[] {
  return headerOf(config).map((signal, i) => {
    const output = signal === "K" ? i2c.light?.pin : i2c.wires[signal];
    const to = `the backpack${output === undefined ? "" : `'s ${i2c.outputs?.[output]}`}`;
    return { number: i + 1, signal, kind: "open", to };
  });
}

function endOf(config: DisplayConfig, signal: Signal): End {
  const pin = config.wires[signal];
  if (pin !== undefined) return toPin(signal.startsWith("DB") ? "data" : "control", pin);
  if (signal === "SA0" || signal === "SA1")
    return (config.i2c?.address ?? 0) & (signal === "SA0" ? 1 : 2) ? POWER : GROUND;
  if (["A", "K", ...CATHODES].includes(signal)) return lightEnd(config, signal);
  return FIXED_ENDS[signal] ?? OPEN;
}

function lightEnd(config: DisplayConfig, signal: Signal): End {
  const lamp = lampOf(config);
  if (lamp !== "led" && lamp !== "rgb") return OPEN;
  const lights = lightsOf(config);
  const { series, base } = circuitFor(ledOf(config), lights.length > 0);
  // Colours that shared one resistor would not share its current: red would take it all.
  const through = (signal === "A") === (lamp === "led") ? series : undefined;
  if (signal === "A") return { ...POWER, through };
  const light = lights[(CATHODES as readonly Signal[]).indexOf(signal)] ?? lights.at(0);
  if (!light) return { ...GROUND, through };
  if (light.activeLow) return { kind: "control", to: `your switch on ${unoPin(light.pin)}`, through };
  const whose = lights.length > 1 ? `${unoPin(light.pin)}'s` : "the";
  return { kind: "control", to: `${whose} transistor's collector`, pin: light.pin, base, through };
}
