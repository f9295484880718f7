import { hex } from "../../checks";
import type { Diagnosis } from "../../displays/diagnosis";
import type { GraphicConfig } from "../../catalog/display-config";
import type { Signal } from "../../catalog/headers";
import { signalsOf } from "../wiring/graphic-plan";
import type { Checklist } from "./checklist";

export function graphicChecklist(config: GraphicConfig, diagnosis: Diagnosis): Checklist {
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
      signals: `${bus} It is looked for at ${hex(i2c.address)}. ${reset}`,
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
