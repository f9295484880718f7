/** What to check before power goes on. */
import { chipsOf } from "../../catalog/chip-layouts";
import {
  type CharConfig,
  type GraphicConfig,
  headerOf,
  headerPin,
  lookAlikesOf,
  printedName,
} from "../../catalog/display-config";
import { CATALOGUE, type GraphicModule } from "../../catalog/graphic-modules";
import { beyondDatasheets } from "./backlight";

/** For a character header that may not be the one listed. */
export function headerCaution(config: CharConfig): string | undefined {
  const { hazards = [], uncertainties = [] } = config.module;
  const sentences = [...hazards, negativeOutput(config), originOf(config), ...uncertainties].filter(Boolean);
  if (sentences.length === 0) return undefined;
  const { length } = headerOf(config);
  return `${sentences.join(" ")} ${beforePower(length < 15 ? "VDD and VSS" : "VDD, VSS and pin 15", length > 0)}`;
}

/** How every caution ends. `numbered` is whether the table gives the pins' numbers. */
function beforePower(pins: string, numbered: boolean): string {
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
      `Brands with an ${config.controller.name} differ in the order of their pins, so these have only names. Yours may take no more ` +
      "than 3.3 V: use 5 V only if its maker says so."
    );
  }
  if (module.header || (module.headerKnown && !beyondDatasheets(config))) return undefined;
  if (module.powerPins) return "The other pins are the usual ones, which no datasheet here confirms.";
  const kind = module.headerKnown ? " of this kind" : "";
  const order =
    config.wires.E2 === undefined
      ? ""
      : " Sources disagree on the order of the data lines on 1 to 8. Check those, and A and K on 17 and 18.";
  return `No datasheet for the ${module.typed}${kind} is in this package, so these pins are in the usual order. Yours may have another order.${order}`;
}

/** For a graphic module. Nothing, if Winstar's own datasheet leaves no doubt. */
export function graphicCaution(config: GraphicConfig): string | undefined {
  const { module, controller } = config;
  const sentences = [
    ...(module.hazards ?? []),
    graphicOrigin(config),
    reversedTwin(module),
    supplyOf(config),
    ...(module.unread ?? []),
    takenForOne(config),
    negativeContrast(config),
  ];
  if (!sentences.some(Boolean)) return undefined;
  const [vdd, vss] = (["VDD", "VSS"] as const).map((signal) => printedName(config, signal));
  const pins = controller.layouts && module.header ? `${vdd}, ${vss} and pin 15` : `${vdd} and ${vss}`;
  return [...sentences, beforePower(pins, module.header !== undefined)].filter(Boolean).join(" ");
}

function graphicOrigin({ module, controller, chips }: GraphicConfig): string | undefined {
  if (!module.header) {
    return (
      `This package does not know the order of the pins on ${module.typed ? `a ${module.typed} with the` : "your"} ${module.controller}, ` +
      "and displays of one size can differ in that. So this list has only the names of the pins. Their order here means nothing."
    );
  }
  const widths = (list: typeof chips) => list.map(({ width }) => width).join();
  if (controller.layouts && widths(chips) !== widths(chipsOf())) {
    return (
      "This is the WG16032A's header. A module with other chips, such as 80 + 80, has another one, so go by the " +
      "pins' names and not their numbers."
    );
  }
  if (module.headerKnown) return undefined;
  if (controller.layouts)
    return `No datasheet for the ${module.typed} is in this package. This header is that of the WG16032A-TFH-V. A WG16032 with another letter is another module.`;
  return module.typed
    ? `No datasheet for the ${module.typed} is in this package, so the order of these pins comes from other sources. Yours may have another order.`
    : `This is the usual header of the ${module.name}. If yours has CS1 and CS2, it has another controller, and this is not its wiring.`;
}

/** Modules whose numbers differ in one letter, and whose first two pins have changed places. */
function reversedTwin({ typed, header }: GraphicModule): string | undefined {
  const stem = /^\D+\d+/.exec(typed)?.[0];
  if (!stem || !header) return undefined;
  const [twin] =
    Object.entries(CATALOGUE).find(
      ([model, other]) => model.startsWith(stem) && other?.header?.[0] === header[1],
    ) ?? [];
  return (
    twin &&
    `Here pin 1 is ${header[0]} and pin 2 is ${header[1]}. On the ${twin} they are the other way round.`
  );
}

/** A wire that is meant for CS1 could short a PSB that its board ties to the supply. */
function takenForOne(config: GraphicConfig): string | undefined {
  const [other] = config.module.oled ? [] : lookAlikesOf(config);
  return other && `If a pin is named PSB, the module has an ${other}, and this is not its wiring.`;
}

function supplyOf({ module, i2c }: GraphicConfig): string | undefined {
  if (module.header || module.lowVoltage) return module.supply;
  if (!i2c) return "This wiring is for a module that takes 5 V. Check that yours does.";
  const chip =
    "The chip takes 3.3 V. Use 5 V only if your board's maker says so. A board with no regulator also needs a level shifter on SDA and SCL.";
  return [module.supply, chip].filter(Boolean).join(" ");
}

function negativeContrast(config: GraphicConfig): string | undefined {
  if (!config.controller.negativeContrast) return undefined;
  const pin = headerPin(config, "VOUT");
  return `VOUT${pin > 0 ? `, on pin ${pin},` : ""} is a negative output. It must never touch 5 V or a pin of the Arduino.`;
}
