import { messageOf } from "../checks";
import { factsOf, isControllerName } from "../catalog/graphic-controllers";
import { type GraphicModule, graphicModuleOf, looksGraphic } from "../catalog/graphic-number";
import { RECOMMENDED_PINS } from "../catalog/headers";
import { chipsFor } from "../catalog/chip-layouts";
import type { DisplayFlags } from "./display-flags";

/** A graphic module as the command line names it, and the options that name it in a sketch. */
export interface NamedModule {
  module: GraphicModule;
  options: Record<string, unknown>;
}

/** How other brands are labelled, which gives a size and no more: 128x64, or LCD12864. */
const ONLY_A_SIZE = /^(?<width>\d{2,3})x(?<height>\d{2})$|^(?!W)\D*12864/i;

/** Nothing, if the argument is for a character module. It may be a part number, or another brand's controller. */
export function graphicModuleNamed(argument: string, flags: DisplayFlags): NamedModule | undefined {
  const isChip = isControllerName(argument);
  const size = isChip ? null : ONLY_A_SIZE.exec(argument);
  if (!isChip && !size && !looksGraphic(argument)) return undefined;
  const { controller } = flags;
  const module = withFlagAdvice(() =>
    graphicModuleOf({
      module: size && controller ? undefined : argument,
      controller,
      width: flags.width ?? size?.groups?.width,
      height: flags.height ?? size?.groups?.height,
    }),
  );
  const { typed, width, height } = module;
  // The rest of a number that was cut short is a guess, which must not end up in a sketch.
  if (typed) return { module, options: { module: typed, controller: controller && module.controller } };
  return { module, options: { controller: module.controller, width, height } };
}

/** The recommended pins for a module that is not on I2C. It gets as few data lines as it can take. */
export function usualGraphicPins(module: GraphicModule, bits: string | undefined): unknown {
  const { graphic, twoChips, twoChipsFourBit, fourBit, eightBit } = RECOMMENDED_PINS;
  const { dataLines, needsCl } = factsOf(module);
  if (needsCl) return graphic;
  const wide = bits === "8" || !dataLines.includes(4);
  if (chipsFor(module).length > 1) return wide ? twoChips : twoChipsFourBit;
  return wide ? eightBit : [fourBit.rs, fourBit.en, ...fourBit.data];
}

/** The constructor's reasons, with the flag in place of the option. */
function withFlagAdvice(decode: () => GraphicModule): GraphicModule {
  try {
    return decode();
  } catch (error) {
    throw new RangeError(messageOf(error).replace(" as controller,", " as --controller,"), { cause: error });
  }
}
