import { quote } from "../checks";
import type { LightWire, Wires } from "./headers";

/** A PCF8574 on the 16-pin header. Its pins are the expander's outputs, P0 to P7. */
export interface Backpack {
  address: number;
  wires: Wires;
  light: LightWire;
}

const USUAL: Backpack = {
  address: 0x27,
  wires: { RS: 0, "R/W": 1, E: 2, DB4: 4, DB5: 5, DB6: 6, DB7: 7 },
  light: { pin: 3, activeLow: false, shield: false },
};

/** By Johnny-Five's controller names, with its default addresses. */
const BACKPACKS: Record<string, Backpack> = {
  PCF8574: USUAL,
  PCF8574T: USUAL,
  PCF8574A: { ...USUAL, address: 0x3f },
  PCF8574AT: { ...USUAL, address: 0x3f },
  LCD1602: USUAL,
  LCD2004: USUAL,
  LCM1602: USUAL,
  LCM1602IIC: USUAL,
  MJKDZ: {
    address: 0x27,
    wires: { DB4: 0, DB5: 1, DB6: 2, DB7: 3, E: 4, "R/W": 5, RS: 6 },
    light: { pin: 7, activeLow: true, shield: false },
  },
};

/** The backpack that a `controller` option names, or nothing for a module wired pin by pin. */
export function backpackNamed(controller: unknown = "PARALLEL"): Backpack | undefined {
  const name = typeof controller === "string" ? controller.replace(/-/g, "").toUpperCase() : "";
  if (name === "PARALLEL" || name === "DEFAULT") return undefined;
  if (Object.hasOwn(BACKPACKS, name)) return BACKPACKS[name];
  throw new RangeError(
    `CharLCD does not drive the controller ${quote(controller)}. Leave the option out for a module wired pin by ` +
      `pin, or name a backpack: ${Object.keys(BACKPACKS).join(", ")}. For a Grove JHD1313M1, use five.LCD.`,
  );
}
