import type { FirmataState } from "../../link/board-state";
import { MODE } from "../../link/io";

/** Resolves when the sketch has PWM on one of the pins whose timer also makes CL. */
export function spedUpWarning({ io, traffic }: FirmataState, pins: readonly number[]): Promise<string> {
  return new Promise((resolve) => {
    const check = (pin: number) => {
      if (!pins.includes(pin) || io.pins[pin]?.mode !== MODE.pwm) return;
      traffic.off("pinMode", check);
      resolve(
        `PWM on pin ${pin} runs at 3.9 kHz instead of 490 Hz, since WinstarFirmata makes CL with the timer of ` +
          `pin${pins.length > 1 ? "s" : ""} ${pins.join(" and ")}. An LED looks the same. A motor may whine or be weaker: move it to another PWM pin.`,
      );
    };
    traffic.on("pinMode", check);
    pins.forEach(check);
  });
}
