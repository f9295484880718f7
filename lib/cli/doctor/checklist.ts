import type { Diagnosis } from "../../displays/diagnosis";
import { hex } from "../../checks";
import { type DisplayConfig, type GraphicConfig, headerOf } from "../../catalog/display-config";
import { onKeypadShield, type Signal } from "../../catalog/headers";
import { signalsOf } from "../wiring/graphic-plan";
import { formOf } from "../wiring/plan";

/** What there is to check on one kind of module and wiring. Each is a whole sentence or more. */
export interface Checklist {
  /** If nothing reaches the controller. */
  signals: string;
  /** If bytes arrive changed. It names the same wires, since a picture seldom tells one fault from the other. */
  garbled: string;
  /** If the glass never darkens. */
  power: string;
  /** Whether there is a contrast potentiometer to turn. */
  hasContrast: boolean;
}

export function checklistFor(config: DisplayConfig, diagnosis: Diagnosis): Checklist {
  if (config.kind === "graphic") return graphicChecklist(config, diagnosis);
  const { i2c } = config;
  const header = headerOf(config);
  const names = (...signals: Signal[]) =>
    diagnosis.names(signals.filter((signal) => header.includes(signal)));
  const form = formOf(config);
  const hasContrast = form !== "cable" && header.includes("VO");
  const address =
    i2c && i2c.answersReads !== "yes"
      ? ` It is written to at ${hex(i2c.address)}. ${i2c.addresses.advice}`
      : "";
  const every = (sentence: string) => ({
    signals: sentence + address,
    garbled: sentence,
    power: sentence,
    hasContrast,
  });
  if (form === "cable")
    return every("Check the cable, and that the module gets 5 V: at 3.3 V it may show no text.");
  if (form === "shield") {
    const pins = onKeypadShield(config) ? "uses pins 4 to 9" : "has its address";
    return every(
      `A shield has no wires. Check that all its pins are in their sockets, and that nothing else ${pins}.`,
    );
  }
  if (form === "backpack") {
    const joints =
      "the backpack's solder joints, and whether it is another kind: --controller PCF8574, MJKDZ or MCP23008";
    return {
      ...every(`Check SDA, SCL, ${joints}.`),
      power: `Check the backpack's VCC and GND, and its solder joints at ${names("VSS", "VDD", "VO")}.`,
    };
  }
  const wiper = `, then that the potentiometer's middle leg is on ${names("VO")} and its outer legs on 5 V and GND`;
  const hazards = config.module.hazards?.map((hazard) => ` ${hazard}`).join("") ?? "";
  const power = `Check ${diagnosis.names(["VSS", "VDD"])}${hasContrast ? wiper : ""}.${hazards}`;
  if (config.controller.booster) {
    const lines = `${diagnosis.names(["SDA", "SCL"])}, their pull-ups, and that ${diagnosis.name("RST")} is on VDD`;
    const booster = `On a bare screen with no board, also check what ${diagnosis.name("VOUT")} is wired to: winstar-lcd wiring shows it.`;
    return { ...every(`Check ${lines}.`), power: `${power} ${booster}` };
  }
  if (i2c)
    return {
      ...every(`Check ${names("SDA", "SCL")}, their pull-ups, and that ${names("CSB")} is on GND.`),
      power,
    };
  return {
    signals: `Check ${names("RS", "E", "E2", "R/W")}, and then the data wires.`,
    garbled: `Check that ${diagnosis.dataInOrder()}, then ${names("RS", "E", "E2", "R/W")}.`,
    power,
    hasContrast,
  };
}

function graphicChecklist(config: GraphicConfig, diagnosis: Diagnosis): Checklist {
  const { i2c } = config;
  const has = (signal: Signal) => signalsOf(config).includes(signal);
  const names = (...signals: Signal[]) => diagnosis.names(signals.filter(has));
  const supply = `Check ${names("VSS", "VDD")}`;
  if (i2c) {
    const bus = `Check that ${names("SDA", "SCL")} are not swapped, and that their wires are short and firm.`;
    const reset =
      config.wires.RST === undefined
        ? "If the module has a pin RES, it stays dark until that gets a pulse: wire RES to pin 4, and add pins: { rst: 4 } to its options."
        : `Check the wire to its pin RES, from ${diagnosis.name("RST")}.`;
    const power = `${supply} against the printed names on the module, since their order differs between brands.`;
    return {
      signals: `${bus} ${reset}`,
      garbled: bus,
      power,
      hasContrast: false,
    };
  }
  const legs = config.controller.negativeContrast
    ? `${names("VOUT")} and GND. With a leg on 5 V in place of VOUT, the screen stays blank`
    : "5 V and GND";
  const wiper = `, then that the potentiometer's middle leg is on ${names("VO")} and its outer legs on ${legs}`;
  const controls = names("CL", "RST", "A0", "RS", "E", "R/W", "CS1", "CS2");
  const psb = has("PSB")
    ? ` ${names("PSB")} must be high, if the module has one. A module with CS1 and CS2 has another controller, probably the KS0108.`
    : "";
  return {
    signals: `Check ${controls}, and then the data wires.${psb}`,
    garbled: `Check that ${diagnosis.dataInOrder()}, then ${controls}.${psb}`,
    power: `${supply}${has("VO") ? wiper : ""}.${psb}`,
    hasContrast: has("VO"),
  };
}
