import { type DisplayConfig, headerPin } from "../../catalog/display-config";
import { lightsOf } from "../../catalog/headers";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { parseModule } from "../../displays/modules";
import { circuitFor, lampOf, ledOf } from "./backlight";
import { unoPin } from "./connections";

const UNPOWERED = {
  none: "By its part number it has none.",
  "needs an inverter":
    "By its part number it is an EL foil or a tube, which needs an inverter. Leave A and K unconnected.",
  "negative output":
    "Pins 15 and 16 stay unconnected, so it is off. If the module has pins named A and K, often at its side, " +
    `wire A to 5 V through ${circuitFor(undefined, false).series}, and K to GND.`,
};

const BRIGHTER =
  "Its current is not known here, so the resistor is a cautious one and the light may be dim. To get it brighter, " +
  "take the voltage and current from the module's own datasheet: the resistor is (5 V − that voltage) ÷ that " +
  "current, rounded up.";

function wayToBrighter(config: DisplayConfig): string {
  if (lampOf(config) === "rgb") return `${BRIGHTER} Each colour has its own.`;
  const { name, typed } = config.module;
  const cutShort = name.startsWith("W") && name !== typed && parseModule(name).led;
  return cutShort
    ? `${BRIGHTER} The whole number on the module's back is its part number. Run this command with that, and it may know the exact resistor.`
    : BRIGHTER;
}

function rating(config: DisplayConfig): string {
  const { name } = config.module;
  const led = ledOf(config);
  if (!led) return wayToBrighter(config);
  const usb =
    led.milliamps > 200 ? " That is over half of what USB gives, so motors need their own supply." : "";
  return `The datasheet of the ${name} gives ${led.milliamps} mA at ${led.volts} V. The circuit is for that module alone.${usb}`;
}

/** For a backlight that is wired by hand. */
export function wiredLightNote(config: DisplayConfig): string {
  const lamp = lampOf(config);
  if (lamp !== "led" && lamp !== "rgb") return UNPOWERED[lamp];
  return `${rating(config)} ${switching(config, lamp === "rgb")}`;
}

/** The same, for a module whose A and K may be apart from its header. */
export function looseLightNote(config: DisplayConfig): string {
  if (headerPin(config, "A") > 0 || lampOf(config) !== "led") return wiredLightNote(config);
  const cathode = lightsOf(config).length > 0 ? "" : ", and K to GND";
  return (
    "Find the pins that are named A and K, and never take another pin for them. Wire A to 5 V through " +
    `${circuitFor(undefined, false).series}${cathode}. ${wiredLightNote(config)}`
  );
}

function switching(config: DisplayConfig, coloured: boolean): string {
  const lights = lightsOf(config);
  const { base, series } = circuitFor(ledOf(config), true);
  const pins = new Intl.ListFormat("en-GB").format(lights.map(({ pin }) => unoPin(pin)));
  if (lights.at(0)?.activeLow) {
    return `A pin can give 20 mA, so use a switch that conducts while its input is low, on ${pins}.`;
  }
  const each = coloured && lights.length !== 1;
  const subject = each ? "each colour goes" : coloured ? "the colours go" : "K goes";
  const option = each
    ? "an Arduino pin marked ~. Give those pins as backlight: { red, green, blue }"
    : "an Arduino pin marked ~. Give that pin as the option backlight";
  const transistor =
    `${subject} to the collector of an NPN transistor${each ? " of its own," : ""} such as a BC337, its emitter to ` +
    `GND, and its base through ${base} to ${pins || option}.`;
  if (lights.length > 0) return `A pin can give only 20 mA, so ${transistor}`;
  const change = ledOf(config) && series ? ` The resistor on A is then ${series}.` : "";
  return `With this wiring, the light is always on. To switch it, ${transistor}${change}`;
}

/** A backpack feeds pin 15 from 5 V, often with no resistor, and a Winstar module need not have one either. */
export function backpackLightNote(config: DisplayConfig, { jumper }: I2cInterface): string {
  const lamp = lampOf(config);
  if (lamp !== "led" && lamp !== "rgb") {
    const apart = `The backpack puts 5 V on pin 15, so ${jumper ? "take its jumper off" : "do not solder that pin"}.`;
    return `${apart} ${UNPOWERED[lamp]}`;
  }
  const place = jumper ? "in place of its jumper" : "between the two pins 15, in place of the solder joint";
  const colours = lamp === "rgb" ? " It reaches pins 1 to 16, so it lights red only." : "";
  return (
    `The backpack has the transistor, but may have no resistor.${colours} Unless the module came with the backpack ` +
    `fitted, put a resistor of ${circuitFor(ledOf(config), true).series} ${place}. ${rating(config)}`
  );
}
