import type { CharConfig } from "../../catalog/display-config";
import { headerOf, headerPin } from "../../catalog/headers";
import { beyondDatasheets } from "./lamp";

/** What to check before power goes on, for a header that may not be the one listed. */
export function headerCaution(config: CharConfig): string | undefined {
  const { hazards = [], doubts = [] } = config.module;
  const sentences = [...hazards, negativeOutput(config), originOf(config), ...doubts].filter(Boolean);
  if (sentences.length === 0) return undefined;
  const { length } = headerOf(config);
  return `${sentences.join(" ")} ${beforePower(length < 15 ? "VDD and VSS" : "VDD, VSS and pin 15", length > 0)}`;
}

/** How every caution ends. `numbered` is whether the table gives the pins' numbers. */
export function beforePower(pins: string, numbered: boolean): string {
  const check = numbered
    ? `check ${pins} against the printed names on the module. If those differ, follow them`
    : `find ${pins} among the printed names on the module. They may be called VCC and GND`;
  return `Before power goes on, ${check}. Power the wrong way round destroys a module.`;
}

function negativeOutput(config: CharConfig): string | undefined {
  if (!config.module.negativeOutput) return undefined;
  const output =
    headerPin(config, "A") === 15
      ? "pin 15 is probably its output, VEE, and not the backlight"
      : "one of its pins is probably its output, VEE";
  return (
    `The V in its number means that the module makes a negative voltage, and ${output}. Never put 5 V on that. ` +
    "Such a module may be made for a supply of 3 V, so first read in its datasheet what it takes."
  );
}

function originOf(config: CharConfig): string | undefined {
  const { module } = config;
  if (headerOf(config).length === 0) {
    return (
      "Brands with an ST7032 differ in the order of their pins, so these have only names. Yours may take no more " +
      "than 3.3 V: use 5 V only if its maker says so."
    );
  }
  if (module.boosterPins || (module.headerKnown && !beyondDatasheets(config))) return undefined;
  if (module.powerPins) return "The other pins are the usual ones, which no datasheet here confirms.";
  const kind = module.headerKnown ? " of this kind" : "";
  const order =
    config.wires.E2 === undefined
      ? ""
      : " Sources disagree on the order of the data lines on 1 to 8. Check those, and A and K on 17 and 18.";
  return `No datasheet for the ${module.typed}${kind} is in this package, so these pins are in the usual order. Yours may have another order.${order}`;
}
