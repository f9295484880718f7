/** Where the pins go of a character module that makes its glass's voltage itself, and the notes beside them. */
import { hex } from "../../checks";
import type { Booster } from "../../catalog/controller-facts";
import { type CharConfig, headerOf, needs3V3 } from "../../catalog/display-config";
import type { Signal } from "../../catalog/headers";
import type { I2cInterface } from "../../catalog/i2c-interfaces";
import { type Body, type End, type Note, PULL_UPS, wiredPins } from "./connections";
import { looseLightNote } from "./light-notes";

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

export function boosterBody(
  config: CharConfig,
  { address, addresses }: I2cInterface,
  booster: Booster,
): Body {
  const low = needs3V3(config);
  const header = headerOf(config);
  const connections = wiredPins(config, header.length > 0 ? header : BY_NAME, low ? AT_3V3 : AT_5V);
  const pullUps = low
    ? "Add 4.7 kΩ from each of SDA and SCL to 3.3 V, unless it is on a board that has them. If another part pulls the bus up to 5 V, this module needs a level shifter."
    : PULL_UPS;
  const notes: Note[] = [
    ...(config.module.lowVoltage || header.length === 0 ? [] : [supplyNote(booster, low)]),
    ["Contrast", contrastNote(booster, low)],
    ["Booster", boosterNote(booster, low, header.length > 0)],
    ["Backlight", looseLightNote(config)],
    ["I2C", `${pullUps} The sketch looks for it at ${hex(address)}. ${addresses.advice}`],
  ];
  return { connections, notes };
}

/** For a module that is made for either supply. */
function supplyNote({ at3V3, at5V }: Booster, low: boolean): Note {
  const kind = low
    ? `This wiring is for the 3 V kind, and harms neither. If yours is the 5 V kind, run this command again with --contrast ${at5V}.`
    : `This wiring is for the 5 V kind, and can destroy the 3 V kind. For that, run this command again with --contrast ${at3V3}.`;
  return ["Supply", kind];
}

function contrastNote({ at3V3, at5V }: Booster, low: boolean): string {
  const level = low ? `On 3.3 V, start with ${at3V3}.` : `The default, ${at5V}, is meant for 5 V.`;
  return `It has no potentiometer: the sketch sets the contrast. ${level} If you cannot read it, winstar-lcd doctor finds a level.`;
}

function boosterNote({ from }: Booster, low: boolean, hasPins: boolean): string {
  const never = `On 5 V, never give a contrast of ${from} or more, which starts the booster.`;
  if (!low) {
    return `On 5 V it is not used. No datasheet here confirms that VOUT then goes to 5 V, so compare it with yours. ${never}`;
  }
  const bare = hasPins ? "" : " A module that comes on a board may have them already.";
  return (
    `It raises 3.3 V for the screen, with a ceramic capacitor of ${CAPACITOR} from VOUT to VDD, and another from CAP1N ` +
    `to CAP1P.${bare} No datasheet here confirms these, so compare them with yours. ${never}`
  );
}
