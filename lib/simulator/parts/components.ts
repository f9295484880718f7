import { five, MENU_KEY } from "../../board/five";

/** What Johnny-Five's components say about themselves. */
interface Described {
  id?: unknown;
  [MENU_KEY]?: string;
  controller?: unknown;
  address?: unknown;
  ADDRESSES?: number[];
}

/** The shape of the id that Johnny-Five makes up for a component that has none. */
const MADE_UP_ID = /^[\dA-F]{8}-[\dA-F-]{27}$/i;

/**
 * The names of its class and of those that this extends, so a sketch's own subclass counts too. Names hold for every
 * copy of Johnny-Five and of this package.
 */
export function classesOf(component: object): string[] {
  const names = [];
  for (
    let kind: unknown = component.constructor;
    typeof kind === "function";
    kind = Object.getPrototypeOf(kind)
  )
    names.push(kind.name);
  return names;
}

/** The id that the sketch gave it, and then its key in a menu, if it has those. */
export function namesOf({ id, [MENU_KEY]: key }: Described): string[] {
  return [typeof id === "string" && !MADE_UP_ID.test(id) ? id : [], key ?? []].flat();
}

/** In capitals and without dashes, as Johnny-Five looks it up. A sketch's own controller has no name. */
export function controllerOf({ controller = "" }: Described): string {
  return typeof controller === "string" ? controller.replaceAll("-", "").toUpperCase() : "CUSTOM";
}

/** A `five.Compass` does not tell its usual address. */
const COMPASSES: Record<string, number[] | undefined> = {
  HMC5883L: [0x1e],
  HMC6352: [0x21],
  MAG3110: [0x0e],
};

/** The I2C address that the sketch gave it, or else its controller's usual one. */
export function addressOf(component: Described): number | undefined {
  type Drivers = Record<string, { ADDRESSES?: { value: number[] } } | undefined>;
  const drivers = (five() as { IMU?: { Drivers: Drivers } }).IMU?.Drivers;
  const controller = controllerOf(component);
  const usual = component.ADDRESSES ?? drivers?.[controller]?.ADDRESSES?.value ?? COMPASSES[controller];
  return typeof component.address === "number" ? component.address : usual?.[0];
}
