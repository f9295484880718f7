import { bit, type Wired, type Pins } from "./part";

const FULL_DUTY = 255;

/** Firmata takes a servo's value as degrees below this, and as microseconds from here on. */
const SHORTEST_PULSE = 544;

export interface FiveLed {
  pin: number;
  value?: number | null;
}

export interface FiveServo {
  pin: number;
  type: string;
  pwmRange: [number, number];
  degreeRange: [number, number];
}

export interface FiveMotor {
  pins: { pwm: number; dir?: number };
  invertPWM: boolean;
  braking: boolean;
  direction: { value: number };
}

function share(pins: Pins, pin: number): number {
  return pins.isPwm(pin) ? pins.driven(pin) / FULL_DUTY : bit(pins.driven(pin));
}

export function led(pins: Pins, lamp: FiveLed): Wired {
  const { pin } = lamp;
  // Johnny-Five hides `isAnode`, but it shows in what was written.
  const isAnode = () => pins.isPwm(pin) && pins.known(pin) === FULL_DUTY - (lamp.value ?? 0);
  return { kind: "led", pins: [pin], values: () => [isAnode() ? 1 - share(pins, pin) : share(pins, pin)] };
}

export function rgb(pins: Pins, lamp: { pins: number[]; isAnode: boolean }): Wired {
  const values = () => lamp.pins.map((pin) => (lamp.isAnode ? 1 - share(pins, pin) : share(pins, pin)));
  return { kind: "rgb", pins: lamp.pins, values };
}

/** One that turns without end is a motor to look at. Until its first pulse, either kind rests in the middle. */
export function servo(pins: Pins, { pin, type, pwmRange, degreeRange }: FiveServo): Wired {
  const travel = () => {
    const value = pins.driven(pin);
    if (value < SHORTEST_PULSE) return value === 0 ? 0.5 : value / 180;
    return (value - pwmRange[0]) / (pwmRange[1] - pwmRange[0]);
  };
  if (type === "continuous") return { kind: "motor", pins: [pin], values: () => [travel() * 2 - 1] };
  const degrees = () => Math.round(degreeRange[0] + travel() * (degreeRange[1] - degreeRange[0]));
  return { kind: "servo", pins: [pin], values: () => [degrees()] };
}

export function motor(pins: Pins, motor: FiveMotor): Wired {
  const { pwm, dir } = motor.pins;
  const speed = () => {
    // A shield's shift register can hold the direction, in place of a pin.
    const forward = (dir === undefined ? motor.direction.value : pins.driven(dir)) === 1;
    const power = motor.invertPWM && forward ? 1 - share(pins, pwm) : share(pins, pwm);
    return motor.braking || power === 0 ? 0 : power * (forward ? 1 : -1);
  };
  return { kind: "motor", pins: dir === undefined ? [pwm] : [pwm, dir], values: () => [speed()] };
}

export function relay(pins: Pins, { pin, type }: { pin: number; type: string }): Wired {
  return { kind: "relay", pins: [pin], values: () => [bit(pins.driven(pin) === bit(type !== "NC"))] };
}

export function piezo(_: Pins, buzzer: { pin: number; timer?: object }): Wired {
  return { kind: "piezo", pins: [buzzer.pin], values: () => [bit(buzzer.timer)] };
}
