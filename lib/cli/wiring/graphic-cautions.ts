import type { GraphicConfig } from "../../catalog/display-config";
import { chipsOf } from "../../catalog/chip-layouts";
import { CATALOGUE } from "../../catalog/graphic-modules";
import { factsOf } from "../../catalog/graphic-controllers";
import type { GraphicModule } from "../../catalog/graphic-number";
import { headerPin, printedName } from "../../catalog/headers";
import { lookAlikesOf } from "../../catalog/look-alikes";
import { beforePower } from "./cautions";

/** What to check before power goes on. Nothing, if Winstar's own datasheet leaves no doubt. */
export function graphicCaution(config: GraphicConfig): string | undefined {
  const { module } = config;
  const sentences = [
    ...(module.hazards ?? []),
    originOf(config),
    reversedTwin(module),
    supplyOf(config),
    ...(module.unread ?? []),
    takenForOne(module),
    negativeOutput(config),
  ];
  if (!sentences.some(Boolean)) return undefined;
  const [vdd, vss] = (["VDD", "VSS"] as const).map((signal) => printedName(config, signal));
  const pins = factsOf(module).layouts && module.header ? `${vdd}, ${vss} and pin 15` : `${vdd} and ${vss}`;
  return [...sentences, beforePower(pins, module.header !== undefined)].filter(Boolean).join(" ");
}

function originOf({ module, chips }: GraphicConfig): string | undefined {
  if (!module.header) {
    return (
      `This package does not know the order of the pins on ${module.typed ? `a ${module.typed} with the` : "your"} ${module.controller}, ` +
      "and displays of one size can differ in that. So this list has only the names of the pins. Their order here means nothing."
    );
  }
  const widths = (list: typeof chips) => list.map(({ width }) => width).join();
  if (factsOf(module).layouts && widths(chips) !== widths(chipsOf())) {
    return (
      "This is the WG16032A's header. A module with other chips, such as 80 + 80, has another one, so go by the " +
      "pins' names and not their numbers."
    );
  }
  if (module.headerKnown) return undefined;
  if (factsOf(module).layouts)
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
function takenForOne(module: GraphicModule): string | undefined {
  const [other] = module.oled ? [] : lookAlikesOf(module);
  return other && `If a pin is named PSB, the module has an ${other}, and this is not its wiring.`;
}

function supplyOf({ module, i2c }: GraphicConfig): string | undefined {
  if (module.header || module.lowVoltage) return module.supply;
  if (!i2c) return "This wiring is for a module that takes 5 V. Check that yours does.";
  const chip =
    "The chip takes 3.3 V. Use 5 V only if your board's maker says so. A board with no regulator also needs a level shifter on SDA and SCL.";
  return [module.supply, chip].filter(Boolean).join(" ");
}

function negativeOutput(config: GraphicConfig): string | undefined {
  if (!factsOf(config.module).negativeContrast) return undefined;
  const pin = headerPin(config, "VOUT");
  return `VOUT${pin > 0 ? `, on pin ${pin},` : ""} is a negative output. It must never touch 5 V or a pin of the Arduino.`;
}
