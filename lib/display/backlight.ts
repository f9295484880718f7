import { checkLevel } from "../checks";
import type { Device } from "./device";

/** Sets the light's level, and says so if the wiring cannot give it. */
export function setBacklight(device: Device, level: unknown): void {
  const value =
    typeof level === "boolean" ? Number(level) * 255 : checkLevel("The backlight's level", level, 0, 255);
  const { light } = device.hardware;
  if (!light && value < 255) {
    device.warnOnce(
      "The backlight is not on a pin, so it cannot be switched. Wire one and give the backlight option.",
    );
  } else if (!light?.dims && value > 1 && value < 255) {
    device.warnOnce("This backlight can only be on or off. To dim it, switch it from a PWM pin (marked ~).");
  }
  device.painter?.setLight(Math.ceil(value));
}
