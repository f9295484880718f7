import { classesOf, controllerOf } from "./components";
import { wordsOf } from "./controls";
import {
  contact,
  encoder,
  fiveKeypad,
  type FiveKeypad,
  i2cKeypad,
  keypadShield,
  knob,
  ladder,
} from "./inputs";
import { continuousServo, esc, led, motor, piezo, relay, rgb, servo, stepper } from "./outputs";
import { FULL_SCALE, type Look, type Wire } from "./part";
import { analog } from "./sensors/analog";
import { bh1750, bme280, bmp180, echoBackpack, mpu6050, tmp102 } from "./sensors/chips";
import { echo, i2c, oneWire } from "./sensors/digital";
import {
  ACCELERATION,
  distance,
  HUMIDITY,
  light,
  PRESSURE,
  ROTATION,
  temperature,
} from "./sensors/quantities";

/** A kind of part: how its component is recognised, how it is wired, and how it is shown. */
export interface Kind {
  /** The name of the component's class. A chip that several classes read needs only its controller. */
  of?: string;
  /** In capitals, without dashes. */
  controller?: RegExp;
  when?: (component: never) => boolean;
  /** What it is called. Default: a sensor's controller, or else its class. */
  label?: string;
  /** The firmware that a real board needs for it, if StandardFirmata will not do. */
  needs?: string;
  /** What its user must know, given the classes of the components that read it. */
  caveat?: (classes: string[]) => string | undefined;
  /** Without these it is not simulated. */
  wire?: Wire;
  look?: Look;
}

interface OnPin {
  pin: number;
  address?: number;
}

interface Encoder {
  pins: { a: number; b: number };
  select?: OnPin;
  halfSteps?: boolean;
}

const onOrOff = ([on]: number[]) => (on ? "on" : "off");
const percent = (share: number) => `${Math.round(Math.abs(share) * 100)}%`;
const hexByte = (share: number) =>
  Math.round(share * 255)
    .toString(16)
    .padStart(2, "0");
const withUnits: Look["words"] = (values, { dials = [] }) =>
  dials.map((dial, i) => wordsOf(dial, values[i])).join(", ");

// The looks that several rows share. The first three are also for a pin that is read by no part that is known.
export const SWITCH: Look = { kind: "switch", words: onOrOff, width: 3 };
export const KNOB: Look = { kind: "knob", words: withUnits };
export const KEYPAD: Look = {
  kind: "keypad",
  words: (values, { keys = [] }) => keys.filter((_, key) => values[key]).join(" "),
  width: 6,
};
const BUTTON: Look = { kind: "button", words: ([down]) => (down ? "pressed" : "released"), width: 8 };
const LED: Look = {
  kind: "led",
  words: ([share]) => (share > 0 && share < 1 ? percent(Math.max(share, 0.01)) : onOrOff([share])),
  width: 6,
  mark: ([share]) => (share > 0 ? "●" : "○"),
  picture: ([share]) => ({ element: "led", color: "red", value: share > 0, brightness: share }),
};
const WHEEL: Look = {
  kind: "motor",
  words: ([speed]) => (percent(speed) === "0%" ? "still" : `${speed < 0 ? "↺" : "↻"} ${percent(speed)}`),
  width: 6,
  picture: ([speed]) => ({ element: "wheel", speed }),
};

/** A row for a sensor. Its `wire` gives its bus and what it measures. */
function sensor(
  of: string | undefined,
  controller: RegExp,
  element: string,
  wire: Wire,
  more: Kind = {},
): Kind {
  const look: Look = { kind: "sensor", words: withUnits, picture: (_, label) => ({ element, label }) };
  return { of, controller, wire, look, ...more };
}

const ranger = (controller: RegExp, element: string, min: number, max: number) =>
  sensor("Proximity", controller, element, analog("toCm", distance(min, max)));
const thermometer = (controller: RegExp, element: string, min: number, max: number) =>
  sensor("Thermometer", controller, element, analog("toCelsius", temperature(min, max)));
const chip = (controller: RegExp, element: string, wire: Wire) =>
  sensor(undefined, controller, element, wire);
const barometer = (controller: RegExp, wire: Wire): Kind => ({
  ...chip(controller, "breakout", wire),
  // A Multi makes an Altimeter whether the sketch wants one or not.
  caveat: (classes) =>
    classes.includes("Altimeter") && !classes.includes("IMU")
      ? "Johnny-Five 2.1 gives a wrong altitude for this chip, on a real board too. A Barometer's pressure is right."
      : undefined,
});

/** The first row that fits a component counts. */
export const KINDS: readonly Kind[] = [
  {
    of: "Button",
    controller: /^TINKERKIT$/,
    wire: (pins, { pin }: OnPin) => ({
      ...ladder(pins, pins.analog[pin], [["", FULL_SCALE]], 0),
      keys: undefined,
    }),
    look: BUTTON,
  },
  {
    of: "Button",
    wire: (pins, button: OnPin & { downValue: number }) => contact(pins, button.pin, () => button.downValue),
    look: BUTTON,
  },
  {
    of: "Switch",
    wire: (pins, toggle: OnPin & { closeValue: number }) =>
      contact(pins, Number(toggle.pin), () => toggle.closeValue),
    look: SWITCH,
  },
  {
    of: "KeypadShield",
    label: "Keypad",
    wire: (pins, { pin, address, readings }: OnPin & { readings?: Record<string, number> }) =>
      address === undefined ? keypadShield(pins, pin, readings) : i2cKeypad(pins, address),
    look: KEYPAD,
  },
  {
    of: "Keypad",
    when: ({ pin }: OnPin) => pin !== undefined,
    wire: (pins, keypad: OnPin & FiveKeypad) => fiveKeypad(pins, pins.analog[keypad.pin], keypad),
    look: KEYPAD,
  },
  {
    of: "RotaryEncoder",
    label: "Encoder",
    wire: (pins, { pins: { a, b }, select, halfSteps }: Encoder) => ({
      ...encoder(pins, [a, b]),
      halfSteps,
      switchPin: select && pins.label(select.pin),
    }),
    look: { kind: "encoder", words: () => "" },
  },
  {
    of: "Joystick",
    wire: (pins, stick: { pins?: number[] }) =>
      (stick.pins ?? []).map((axis) => knob(pins, pins.analog[axis], FULL_SCALE >> 1)),
    look: KNOB,
  },

  sensor("Proximity", /SR04.*BACKPACK|PING.*BACKPACK/, "hc-sr04", i2c(0x27, echoBackpack, distance(2, 400)), {
    label: "HC-SR04",
  }),
  sensor("Proximity", /SR04|SRF0[56]|PING/, "hc-sr04", echo(distance(2, 400)), {
    label: "HC-SR04",
    needs: "PingFirmata",
  }),
  ranger(/^(DEFAULT)?$|0A21|21YK/, "infrared", 10, 80),
  ranger(/2D120X|0A41|41SK0F/, "infrared", 4, 30),
  ranger(/0A02|2YK0F/, "infrared", 20, 150),
  ranger(/0A710/, "infrared", 100, 550),
  ranger(/^MB10[01]0$/, "sonar", 15, 645),
  ranger(/^MB1003$/, "sonar", 30, 500),
  ranger(/^MB1230$/, "sonar", 20, 765),
  thermometer(/^LM35$/, "three-legs", 0, 150),
  thermometer(/^LM335$/, "three-legs", -40, 100),
  thermometer(/^TMP36$/, "three-legs", -40, 125),
  {
    ...thermometer(/^(DEFAULT|ANALOG|GROVE|TINKERKIT)?$/, "ntc-temperature-sensor", -40, 125),
    label: "Thermometer",
  },
  sensor("Light", /^(DEFAULT|ALSPT19)?$/, "photoresistor-sensor", analog("toLux", light(100_000))),
  sensor(
    "Accelerometer",
    /^(DEFAULT|ANALOG|ADXL335|MMA7361)?$/,
    "breakout",
    analog("toGravity", ...ACCELERATION),
  ),
  sensor("Thermometer", /^DS18B20$/, "three-legs", oneWire(0x28, temperature(-55, 125)), {
    needs: "ConfigurableFirmata",
  }),
  sensor("Thermometer", /^MAX31850K$/, "breakout", oneWire(0x3b, temperature(0, 1000)), {
    needs: "ConfigurableFirmata",
  }),
  chip(/^TMP102$/, "breakout", i2c(0x48, tmp102, temperature(-40, 125))),
  barometer(/^BMP(180|085)$/, i2c(0x77, bmp180, temperature(-40, 85), PRESSURE)),
  barometer(/^BMP280$/, i2c(0x77, bme280, temperature(-40, 85), PRESSURE)),
  barometer(/^BME280$/, i2c(0x77, bme280, temperature(-40, 85), PRESSURE, HUMIDITY)),
  chip(/^BH1750$/, "breakout", i2c(0x23, bh1750, light(54_612))),
  chip(
    /^(MPU6050|GY521)$/,
    "mpu6050",
    i2c(0x68, mpu6050, ...ACCELERATION, temperature(-40, 85), ...ROTATION),
  ),

  { of: "Led", label: "LED", wire: led, look: LED },
  {
    of: "Pin",
    when: ({ mode }: { mode: number }) => mode === 1,
    wire: (pins, { addr }: { addr: number }) => led(pins, { pin: addr }),
    look: LED,
  },
  {
    of: "RGB",
    label: "RGB LED",
    wire: rgb,
    look: {
      kind: "rgb",
      words: (shares) => `#${shares.map(hexByte).join("")}`,
      picture: ([ledRed, ledGreen, ledBlue]) => ({ element: "rgb-led", ledRed, ledGreen, ledBlue }),
    },
  },
  {
    of: "Servo",
    when: ({ type }: { type: string }) => type === "continuous",
    wire: continuousServo,
    look: WHEEL,
  },
  {
    of: "Servo",
    wire: servo,
    look: {
      kind: "servo",
      words: ([degrees]) => `${degrees}°`,
      width: 4,
      picture: ([angle]) => ({ element: "servo", angle, hornColor: "#f4f4f0" }),
    },
  },
  { of: "Motor", wire: motor, look: WHEEL },
  { of: "ESC", wire: esc, look: WHEEL },
  {
    of: "Stepper",
    needs: "AdvancedFirmata or ConfigurableFirmata",
    wire: stepper,
    look: {
      kind: "stepper",
      words: ([steps, degrees]) => `${steps} steps, ${degrees}°`,
      width: 20,
      picture: ([, angle]) => ({ element: "stepper-motor", angle, size: 11, arrow: "#f2c230" }),
    },
  },
  {
    of: "Relay",
    wire: relay,
    look: {
      kind: "relay",
      words: ([closed]) => (closed ? "closed" : "open"),
      width: 6,
      picture: ([closed]) => ({ element: "ks2e-m-dc5", className: closed ? "closed" : "" }),
    },
  },
  {
    of: "Piezo",
    wire: piezo,
    look: {
      kind: "piezo",
      words: onOrOff,
      width: 3,
      picture: ([on]) => ({ element: "buzzer", hasSignal: on === 1 }),
    },
  },
  { of: "GPS", needs: "StandardFirmataPlus" },
];

/** What is known only by the sysex command that it sends, since it makes no component. None is simulated. A class in `alsoSentBy` has a row above, and is named by that. */
export const SENDERS: Record<number, { label: string; needs: string; alsoSentBy?: string } | undefined> = {
  0x51: { label: "node-pixel strip", needs: "node-pixel's own firmware" },
  0x60: { label: "serial port", needs: "StandardFirmataPlus", alsoSentBy: "GPS" },
  0x62: { label: "AccelStepper", needs: "ConfigurableFirmata" },
};

export function kindOf(component: object): Kind | undefined {
  const [classes, name] = [classesOf(component), controllerOf(component)];
  return KINDS.find(
    ({ of, controller, when }) =>
      (of === undefined || classes.includes(of)) &&
      (controller?.test(name) ?? true) &&
      (when?.(component as never) ?? true),
  );
}
