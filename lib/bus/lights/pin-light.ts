import { boardOf } from "../../link/board-kinds";
import { pinsOf } from "../../link/board-state";
import type { Light } from "../bus";
import { hasPwm, type Io, MODE } from "../../link/io";
import type { Pins } from "../../link/pins";
import type { Steps } from "../../link/steps";

interface LightPin {
  pin: number;
  activeLow: boolean;
  shield: boolean;
}

/** A backlight whose transistor is on one of the board's pins. */
export class PinLight implements Light {
  readonly #pins: Pins;
  readonly #wire: LightPin;
  #duty: number | undefined;

  constructor(io: Io, wire: LightPin) {
    this.#pins = pinsOf(io);
    this.#wire = wire;
  }

  get dims(): boolean {
    return !this.#wire.shield && hasPwm(this.#pins.io, this.#wire.pin) && !this.#sharesServoTimer;
  }

  /** PWM on such a pin would not dim the light, and could disturb the servo's pulses. */
  get #sharesServoTimer(): boolean {
    const { io } = this.#pins;
    return (
      io.pins.some((pin) => pin?.mode === MODE.servo) && !!boardOf(io)?.servoTimer?.includes(this.#wire.pin)
    );
  }

  *show(level: number): Steps {
    const { pin, activeLow, shield } = this.#wire;
    const pins = this.#pins;
    if (shield) {
      yield* pins.setMode([pin], level > 0 ? MODE.input : MODE.output);
      if (level === 0) yield* pins.write([[pin, 0]]);
    } else if (this.dims && level > 0 && level < 255) {
      const duty = (activeLow ? 255 - level : level) / 255;
      if (duty !== this.#duty || pins.modeOf(pin) !== MODE.pwm) yield* pins.pwm(pin, duty);
      this.#duty = duty;
    } else {
      yield* pins.setMode([pin], MODE.output);
      yield* pins.write([[pin, level > 0 !== activeLow ? 1 : 0]]);
    }
  }
}
