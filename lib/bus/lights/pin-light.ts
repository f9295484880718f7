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
  readonly dims: boolean;
  readonly #pins: Pins;
  readonly #wire: LightPin;
  #duty: number | undefined;

  constructor(io: Io, wire: LightPin) {
    this.#pins = pinsOf(io);
    this.#wire = wire;
    this.dims = !wire.shield && hasPwm(io, wire.pin);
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
      // Full on and off avoid PWM, which the Servo library stops on pins 9 and 10.
      yield* pins.setMode([pin], MODE.output);
      yield* pins.write([[pin, level > 0 !== activeLow ? 1 : 0]]);
    }
  }
}
