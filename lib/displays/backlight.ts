import { five } from "../board/five";
import { checkLevel, quote } from "../checks";
import type { DisplayConfig } from "../catalog/display-config";
import { KEYPAD_SHIELD, onKeypadShield } from "../catalog/headers";
import type { Colour } from "../bus/lights/colour";
import type { Device } from "./device";
import type { DisplayState } from "./state";

/** A CSS colour name, `"#ff8000"`, `"rgb(255, 128, 0)"`, or red, green and blue from 0 to 255. */
export type Color = string | readonly number[] | { red: number; green: number; blue: number };

const NO_BACKLIGHT = "An OLED has no backlight. To darken it, call off().";

/** Sets the light's level, and says so if the wiring cannot give it. */
export function setBacklight(device: Device, level: unknown): void {
  const value =
    typeof level === "boolean" ? Number(level) * 255 : checkLevel("The backlight's level", level, 0, 255);
  const { light } = device.hardware;
  if ((!light || device.config.module.oled) && value < 255) device.warnOnce(whyNoSwitch(device.config));
  else if (!light?.dims && value > 1 && value < 255)
    device.warnOnce(`This backlight can only be on or off. ${whyNoDimming(device.config)}`);
  device.scheduler?.setLight(Math.ceil(value));
}

/** Darkens the light, or an OLED's glass. What the sketch has asked of either is kept for when it wakes. */
export function setAsleep({ device, wanted }: DisplayState, asleep: boolean): void {
  wanted.asleep = asleep && device.config.module.oled;
  device.scheduler?.setAsleep(asleep);
}

/** Why a display cannot be darkened, if it cannot. */
export function whyNoSleep({ config, hardware }: Device): string | undefined {
  return hardware.light || config.module.oled ? undefined : whyNoSwitch(config);
}

/** Reads the arguments of `bgColor()`. `lenient` clamps what is out of range, and takes what is missing for 0. */
export function colourOf(given: readonly unknown[], lenient = false): Colour {
  const [red, green, blue] = Object.entries(channelsOf(given, lenient)).map(([name, value]) =>
    Math.floor(lenient ? Math.min(255, Math.max(0, Number(value) || 0)) : checkLevel(name, value, 0, 255)),
  );
  return [red, green, blue];
}

/** Sets the light's colour, and says so if the wiring cannot give it. */
export function setColour(device: Device, colour: Colour): void {
  const { light } = device.hardware;
  if (!light?.colour) {
    const advice = "For an RGB module, give its three pins as backlight: { red, green, blue }.";
    return device.warnOnce(
      device.config.module.oled ? NO_BACKLIGHT : `This backlight has one colour. ${advice}`,
    );
  }
  if (!light.dims && colour.some((channel) => channel % 255 > 0)) {
    device.warnOnce(
      `Not all of this light's colours can be dimmed, so it shows the nearest that it has. ${whyNoDimming(device.config)}`,
    );
  }
  light.colour = colour;
}

function channelsOf(given: readonly unknown[], lenient: boolean): Record<string, unknown> {
  try {
    const { red, green, blue } = five().Led.RGB.ToRGB(...given);
    if (lenient || ![red, green, blue].includes(undefined)) return { red, green, blue };
  } catch {
    // Johnny-Five's own error does not name the colour.
  }
  throw new RangeError(
    `${given.map(quote).join(", ") || "Nothing"} is not a colour. Write bgColor(255, 128, 0), bgColor("#ff8000") or ` +
      'bgColor("orange").',
  );
}

function whyNoSwitch(config: DisplayConfig): string {
  if (config.module.oled) return NO_BACKLIGHT;
  if (!onKeypadShield(config))
    return "The backlight is not on a pin, so it cannot be switched. Wire one and give the backlight option.";
  return (
    "The backlight option is missing, so the light cannot be switched. A keypad shield has its own transistor and " +
    `needs no wire: add backlight: ${KEYPAD_SHIELD.light}.`
  );
}

function whyNoDimming({ light, i2c }: DisplayConfig): string {
  if (light?.shield) return "Dimming would drive its pin high, which damages some keypad shields.";
  if (!i2c || i2c.lightBy === "pins")
    return "To dim it, switch it from a PWM pin (marked ~). Beside a servo, use pin 5 or 6.";
  return `The ${i2c.form}'s ${i2c.chip} has no dimmer.`;
}
