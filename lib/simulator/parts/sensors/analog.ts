import { digitsOf } from "../controls";
import { FULL_SCALE, type Pins, type Wire, type Wired } from "../part";
import type { Quantity } from "./quantities";
import { Sensor } from "./sensor";

type Conversion = "toCm" | "toCelsius" | "toLux" | "toGravity";

type Component = { pin: number; pins?: number[] } & Record<
  Conversion,
  (reading: number, axis: string) => number
>;

/**
 * A sensor with an analog pin for each quantity. Its component is asked what it makes of every reading, so a
 * sketch's own `toCelsius` or `aref` gives the right values too.
 */
export function analog(conversion: Conversion, ...quantities: Quantity[]): Wire {
  return (pins: Pins, component: Component): Wired | Wired[] => {
    const lines = (component.pins ?? [component.pin]).map((channel, i) => {
      const convert = (reading: number) => component[conversion](reading, quantities[i].name);
      return new Line(pins.analog[channel], quantities[i], convert);
    });
    const dials = lines.map(({ quantity }) => quantity);
    if (!dials.every(({ min, max }) => min < max)) return [];
    const sensor = new Sensor(dials, lines[0].pin);
    const part = sensor.part({
      pins: lines.map(({ pin }) => pin),
      rest: () =>
        sensor.measure().map((value, i) => ({ pin: lines[i].pin, reading: lines[i].readingFor(value) })),
    });
    // Whichever of setAnalog() and setSensor() came last counts.
    return {
      ...part,
      values: () =>
        part.values().map((value, i) => lines[i].valueAt(pins.heldReading(lines[i].pin)) ?? value),
      set: (index, value) => {
        pins.setReading(lines[index].pin);
        part.set(index, value);
      },
    };
  };
}

/** One pin, and what each of its readings stands for. */
class Line {
  readonly pin: number;
  /** With only as much of its range as the readings reach. */
  readonly quantity: Quantity;
  readonly #values: number[];

  constructor(pin: number, quantity: Quantity, convert: (reading: number) => number) {
    this.pin = pin;
    this.#values = Array.from({ length: FULL_SCALE + 1 }, (_, reading) => Number(convert(reading)));
    const reached = this.#values.filter(Number.isFinite).map((value) => Number(digitsOf(quantity, value)));
    const min = Math.max(quantity.min, Math.min(...reached));
    this.quantity = { ...quantity, min, max: Math.min(quantity.max, Math.max(...reached)) };
  }

  valueAt(reading: number | undefined): number | undefined {
    return reading !== undefined && Number.isFinite(this.#values[reading])
      ? this.#values[reading]
      : undefined;
  }

  /** Where Johnny-Five rounds, several readings come equally near, and this is the middle one. */
  readingFor(value: number): number {
    const values = this.#values;
    let [first, least] = [0, Infinity];
    for (let reading = 0; reading <= FULL_SCALE; reading++) {
      const miss = Math.abs(values[reading] - value);
      if (miss < least) [first, least] = [reading, miss];
    }
    let last = first;
    while (values[last + 1] === values[first]) last++;
    return (first + last) >> 1;
  }
}
