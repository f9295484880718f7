import type { Diagnosis } from "../../displays/diagnosis";
import { hex } from "../../checks";
import { type DisplayConfig, headerOf } from "../../catalog/display-config";
import { onKeypadShield, type Signal } from "../../catalog/headers";
import { formOf } from "../wiring/plan";
import { graphicChecklist } from "./graphic-checklist";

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
  const address = i2c ? ` It is looked for at ${hex(i2c.address)}. ${i2c.addresses.advice}` : "";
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
