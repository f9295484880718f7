import { hex } from "../../checks";
import type { Assembly } from "../../modules/assembly";
import { HEADERS, type Signal } from "../../modules/headers";
import { circuitFor } from "./backlight-circuit";

export type WireKind = "ground" | "power" | "contrast" | "control" | "data" | "open";

export interface Connection {
  /** The header pin's number. A backpack's four pins have only names. */
  number?: number;
  signal: string;
  kind: WireKind;
  /** Where the wire ends. */
  to: string;
  /** A resistor in the wire. */
  through?: string;
}

export interface WiringPlan {
  title: string;
  connections: Connection[];
  /** A heading and a paragraph each. */
  notes: [string, string][];
  source: string[];
}

const unoPin = (pin: number) => `pin ${pin < 14 ? pin : `A${pin - 14}`}`;

/** What to connect to what, for a module on an Uno. */
export function planFor(assembly: Assembly, source: string[]): WiringPlan {
  const { module, backpack } = assembly;
  const size = module.kind === "char" ? `${module.cols}x${module.rows}` : "160x32";
  const title = `${module.name} (${size}) on an Arduino Uno`;
  if (!backpack) {
    const connections = HEADERS[assembly.kind].map((signal, i) => ({
      number: i + 1,
      signal,
      ...endOf(assembly, signal),
    }));
    return { title, connections, notes: notesFor(assembly), source };
  }
  const outputs = { ...backpack.wires, K: backpack.light.pin } as Partial<Record<Signal, number>>;
  const header = HEADERS.char.map((signal, i): Connection => {
    const output = outputs[signal];
    return {
      number: i + 1,
      signal,
      kind: "open",
      to: `the backpack${output === undefined ? "" : `'s P${output}`}`,
    };
  });
  const cable: Connection[] = [
    { signal: "GND", kind: "ground", to: "GND" },
    { signal: "VCC", kind: "power", to: "5 V" },
    { signal: "SDA", kind: "data", to: "pin A4" },
    { signal: "SCL", kind: "control", to: "pin A5" },
  ];
  const notes: WiringPlan["notes"] = [
    [
      "Backpack",
      `It is soldered to the header, and only its four pins need wires. Its address is ${hex(backpack.address)}.`,
    ],
    [
      "Contrast",
      "Turn the backpack's small potentiometer until the text is dark and the empty cells are not.",
    ],
    ["Backlight", "The backpack has the transistor. Leave its jumper on."],
  ];
  return { title, connections: [...cable, ...header], notes, source };
}

function endOf({ wires, light, module }: Assembly, signal: Signal): Omit<Connection, "signal"> {
  const pin = wires[signal];
  if (pin !== undefined) return { kind: signal.startsWith("DB") ? "data" : "control", to: unoPin(pin) };
  if (signal === "VO") return { kind: "contrast", to: "the potentiometer's middle leg" };
  if (signal === "CL") return { kind: "control", to: "a 555's output, 2 kHz" };
  if (signal === "A")
    return { kind: "power", to: "5 V", through: circuitFor(module.led, light !== undefined).series };
  if (signal === "K" && light) return { kind: "control", to: "the transistor's collector" };
  if (signal === "VDD" || signal === "RST") return { kind: "power", to: "5 V" };
  return signal.startsWith("DB") ? { kind: "open", to: "nothing" } : { kind: "ground", to: "GND" };
}

function notesFor({ kind, module, light, wires }: Assembly): WiringPlan["notes"] {
  const { led } = module;
  const { base, series } = circuitFor(led, true);
  const turning =
    "A 10 kΩ potentiometer has its outer legs on 5 V and GND. Turn it until the text is dark and the rest is not.";
  const negative =
    " This glass wants about 5.5 V between VDD and VO. If the picture stays faint, move the leg from GND to a small " +
    "negative supply, such as a 1.5 V cell with its plus on GND.";
  const rating = led
    ? `Its datasheet gives ${led.milliamps} mA at ${led.volts} V, and a pin can give 20 mA.`
    : "Its current is not known here, so the resistor is a cautious one; its datasheet may allow a smaller.";
  const usb =
    led && led.milliamps > 200
      ? " That is over half of what USB gives, so motors need their own supply."
      : "";
  const transistor =
    `K goes to the collector of an NPN transistor such as a BC337, its emitter to GND, and its base through ${base} ` +
    `to ${light ? unoPin(light.pin) : "a PWM pin, given as the backlight option"}.`;
  const change = series ? ` The resistor on A is then ${series}.` : "";
  const notes: WiringPlan["notes"] = [
    ["Contrast", turning + (kind === "graphic" ? negative : "")],
    [
      "Backlight",
      `${rating}${usb} ${light ? transistor : `As listed it is always on. To switch it, ${transistor}${change}`}`,
    ],
  ];
  if (kind === "graphic") {
    const pwm =
      "CL is rated for 2 kHz, and pins 5 and 6 give 976 Hz, so expect some flicker. For none, leave cl out. ";
    notes.push([
      "Clock",
      `${wires.CL === undefined ? "" : pwm}A 555 with 4.7 kΩ, 33 kΩ and 10 nF gives the rated clock.`,
    ]);
  }
  return notes;
}

/** Lines of at most `width` characters, broken between words. */
export function wrapped(text: string, width: number): string[] {
  // A figure stays with its unit.
  const words = text.split(/ (?!(?:k?Ω|m?A|V|W|k?Hz|nF)(?![\w]))/);
  return words.reduce<string[]>((lines, word) => {
    const last = lines.at(-1);
    return last !== undefined && `${last} ${word}`.length <= width
      ? lines.with(-1, `${last} ${word}`)
      : [...lines, word];
  }, []);
}
