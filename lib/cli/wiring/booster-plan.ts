/** Where the pins go of a character module that makes its glass's voltage itself, and the notes beside them. */
import { hex } from "../../checks";
import type { CharConfig } from "../../catalog/display-config";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { BOOSTED_FROM, CONTRAST_AT_3V3, CONTRAST_AT_5V, needs3V3 } from "../../catalog/booster";
import { headerOf, headerPin, type Signal } from "../../catalog/headers";
import { type End, endOf } from "./connections";
import { looseLightNote } from "./light-notes";
import type { Body, Note } from "./plan";

/** What every make has. */
const BY_NAME: Signal[] = ["VDD", "VSS", "SDA", "SCL", "RST"];

const CAPACITOR = "1 µF";

const LOW_SUPPLY: End = { kind: "power", to: "3.3 V" };

const AT_3V3: Partial<Record<Signal, End>> = {
  VDD: LOW_SUPPLY,
  RST: LOW_SUPPLY,
  VOUT: { kind: "capacitor", to: `a capacitor of ${CAPACITOR}, and that to VDD`, capacitorTo: "VDD" },
  CAP1N: { kind: "capacitor", to: `a capacitor of ${CAPACITOR}, and that to CAP1P`, capacitorTo: "CAP1P" },
  CAP1P: { kind: "capacitor", to: "the capacitor from CAP1N" },
};

/** With no booster, the glass is fed from the supply. */
const AT_5V: Partial<Record<Signal, End>> = { VOUT: { kind: "power", to: "5 V" } };

export function boosterBody(config: CharConfig, { address, addresses }: I2cInterface): Body {
  const low = needs3V3(config);
  const header = headerOf(config);
  const connections = (header.length > 0 ? header : BY_NAME).map((signal) => ({
    number: headerPin(config, signal) || undefined,
    signal,
    ...((low ? AT_3V3 : AT_5V)[signal] ?? endOf(config, signal)),
  }));
  const pullUps = low
    ? "Add 4.7 kΩ from each of SDA and SCL to 3.3 V, unless it is on a board that has them. If another part pulls the bus up to 5 V, this module needs a level shifter."
    : "If nothing else on the bus has them, add 4.7 kΩ from each of SDA and SCL to 5 V.";
  const notes: Note[] = [
    ["Contrast", contrastNote(low)],
    ["Booster", boosterNote(low, header.length > 0)],
    ["Backlight", looseLightNote(config)],
    ["I2C", `${pullUps} The sketch looks for it at ${hex(address)}. ${addresses.advice}`],
  ];
  return { connections, notes };
}

function contrastNote(low: boolean): string {
  const level = low
    ? `On 3.3 V, start with ${CONTRAST_AT_3V3}.`
    : `The default, ${CONTRAST_AT_5V}, is meant for 5 V.`;
  return `It has no potentiometer: the sketch sets the contrast. ${level} If you cannot read it, winstar-lcd doctor finds a level.`;
}

function boosterNote(low: boolean, hasPins: boolean): string {
  const never = `On 5 V, never give a contrast of ${BOOSTED_FROM} or more, which starts the booster.`;
  if (!low) {
    return (
      `On 5 V it is not used. No datasheet here confirms that VOUT then goes to 5 V, so compare it with yours. ${never} ` +
      `For a module on 3.3 V, run this command again with --contrast ${CONTRAST_AT_3V3}.`
    );
  }
  const bare = hasPins ? "" : " A module that comes on a board may have them already.";
  return (
    `It raises 3.3 V for the screen, with a ceramic capacitor of ${CAPACITOR} from VOUT to VDD, and another from CAP1N ` +
    `to CAP1P.${bare} No datasheet here confirms these, so compare them with yours. ${never}`
  );
}
