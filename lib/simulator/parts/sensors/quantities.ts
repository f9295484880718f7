import type { Dial } from "../controls";

/** One thing that a sensor measures. The units are those of Johnny-Five's own properties. */
export interface Quantity extends Dial {
  /** Its everyday value, and how far it strays from that while nobody holds it. */
  usual: number;
  drift: number;
  /** The classes of Johnny-Five that report it. */
  readBy: readonly string[];
}

export function distance(min: number, max: number): Quantity {
  const usual = 5 * Math.round((min + Math.min(100, (max - min) / 2)) / 5);
  const [stride, drift] = [max > 50 ? 5 : 1, usual / 25];
  return { name: "distance", unit: "cm", min, max, step: 1, stride, usual, drift, readBy: ["Proximity"] };
}

export function temperature(min: number, max: number): Quantity {
  const scale = { unit: "°C", min, max, step: 0.1, stride: 1 };
  return { name: "temperature", ...scale, usual: 22, drift: 1, readBy: ["Thermometer"] };
}

export function light(max: number): Quantity {
  const scale = { unit: "lux", min: 0, max, end: 2000, step: 1, stride: 50 };
  return { name: "light", ...scale, usual: 300, drift: 20, readBy: ["Light"] };
}

export const PRESSURE: Quantity = {
  name: "pressure",
  ...{ unit: "kPa", min: 30, max: 110, step: 0.1, stride: 0.5 },
  ...{ usual: 101.3, drift: 0.1, readBy: ["Barometer", "Altimeter"] },
};

export const HUMIDITY: Quantity = {
  name: "humidity",
  ...{ unit: "%", min: 0, max: 100, step: 1, stride: 5 },
  ...{ usual: 45, drift: 2, readBy: ["Hygrometer"] },
};

/** It lies flat, so gravity is all on z. */
export const ACCELERATION = ["x", "y", "z"].map((name): Quantity => {
  const scale = { unit: "g", min: -2, max: 2, step: 0.01, stride: 0.1 };
  return { name, ...scale, usual: name === "z" ? 1 : 0, drift: 0.02, readBy: ["Accelerometer"] };
});

export const ROTATION = ["gyroX", "gyroY", "gyroZ"].map((name): Quantity => {
  const scale = { unit: "°/s", min: -250, max: 250, step: 1, stride: 10 };
  return { name, ...scale, usual: 0, drift: 0.2, readBy: ["Gyro"] };
});
