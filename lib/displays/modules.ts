/** Finds the module and the controller that a sketch's options, or a command's flags, name. */
import { checkPlace, quote } from "../checks";
import type { GraphicFacts } from "../catalog/controller-facts";
import type { Module } from "../catalog/display-config";
import { CATALOGUE, type GraphicModule, OTHER_MAKES } from "../catalog/graphic-modules";
import * as graphic from "../catalog/graphic-number";
import type { I2cInterface } from "../catalog/i2c-interfaces";
import { type CharModule, readCharNumber } from "../catalog/part-number";
import { suffixOf, tidy } from "../catalog/spelling";
import { charControllerOf, CONTROLLER_NAMES, graphicControllerNamed, isControllerName } from "../controllers";

/** What a sketch or a command can say of its module. */
interface GraphicChoice {
  module?: unknown;
  controller?: unknown;
  width?: unknown;
  height?: unknown;
}

export function parseModule(typed: unknown): Module {
  return graphic.looksGraphic(typed) ? graphicModuleOf({ module: typed }) : readCharNumber(typed);
}

export function parseCharModule(typed: unknown): CharModule {
  if (!graphic.looksGraphic(typed)) return readCharNumber(typed);
  const classes = /^WG16032(A|$)/.test(tidy(typed)) ? "GraphicLCD160x32 or GraphicLCD" : "GraphicLCD";
  throw new RangeError(`${quote(typed)} is a graphic module. Use ${classes} for it, not CharLCD.`);
}

/** Why a module cannot go on this backpack, or with none be wired pin by pin. */
export function incompatibilityOf(module: CharModule, i2c: I2cInterface | undefined): string | undefined {
  const { controller, typed, powerPins, lowVoltage } = module;
  const builtIn = charControllerOf(module).facts.i2c;
  if (builtIn && builtIn !== i2c) {
    const fault = !i2c || i2c.expander ? "no parallel bus" : `the ${controller}`;
    return `The ${typed} is an I2C module, with ${fault}. Leave out pins and controller.`;
  }
  if (i2c?.form !== "backpack") return undefined;
  const advice = "Wire it pin by pin instead.";
  if (powerPins === "reversed")
    return `A backpack would give the ${typed} its power the wrong way round. ${advice}`;
  return lowVoltage
    ? `A backpack on a 5 V board would give 5 V to the ${typed}, a 3 V part. ${advice}`
    : undefined;
}

/** Other brands are sold by their controller's name, so people give that as the module. */
function withChipAsController(choice: GraphicChoice): GraphicChoice {
  const { module, controller = module } = choice;
  if (graphic.looksGraphic(module) || !isControllerName(module)) return choice;
  if (graphicControllerNamed(module) === graphicControllerNamed(controller))
    return { ...choice, module: undefined, controller };
  throw new RangeError(
    `${quote(module)} names a chip. Another is given as controller, and they differ. Give only one.`,
  );
}

/** The module that a number names, or a controller and a size, or both. The controller overrules the number. */
export function graphicModuleOf(asked: GraphicChoice): GraphicModule {
  const choice = withChipAsController(asked);
  const refusal = graphic.refusalOf(choice.module);
  if (refusal) throw new RangeError(`GraphicLCD does not drive the ${quote(choice.module)}: ${refusal}`);
  const pieces = graphic.piecesOf(choice.module);
  // Even beside a controller: the size and the supply that the number gives would be lost.
  if (!pieces && graphic.looksGraphic(choice.module)) throw mistyped(choice.module);
  const listed = pieces && graphic.listingOf(pieces);
  if (choice.controller === undefined && !listed) throw unknownNumber(choice.module, pieces);
  const { facts } = graphicControllerNamed(choice.controller ?? listed?.controller);
  const { name: controller, oled = false, i2c } = facts;
  const [width, height] = sizeOf(facts, choice, pieces);
  const plain = `${controller} ${width}x${height}`;
  // The I2C controllers are sold for one another, on the same boards.
  const fits =
    listed &&
    (listed.controller === controller || (i2c && graphicControllerNamed(listed.controller).facts.i2c));
  const listing = fits ? listed : choice.module === undefined ? OTHER_MAKES[plain] : undefined;
  const { usual, headerKnown = false, ...details } = listing ?? {};
  const given = pieces?.finish ?? "";
  const finish = given + (oled ? "" : (usual?.finish ?? (pieces ? "YYH" : "TMI")).slice(given.length));
  const number = pieces ? graphic.spelt(pieces) : "";
  const special = pieces ? suffixOf(String(choice.module)) : "";
  const suffix = special === usual?.suffix ? "" : special;
  const typed = number + suffix;
  const ending = pieces && graphic.readEnding(pieces, suffix, facts);
  const code = pieces?.code || usual?.code;
  // The backlight of a number that was cut short is a guess, and the first of C is three.
  const exact = Boolean(pieces?.serial) && !finish.startsWith("C");
  const settled = exact && given.length === 3 && given[0] === usual?.finish[0] && pieces?.code === usual.code;
  return {
    ...details,
    ...ending,
    kind: "graphic",
    controller,
    width,
    height,
    oled,
    name: pieces && usual ? `${pieces.stem}${pieces.serial || "A"}-${finish}-${code}` : number || plain,
    typed,
    backlight: finish[0] ?? (i2c ? "W" : "L"),
    glass: oled ? "" : finish[1],
    led: settled && !suffix ? usual.led : undefined,
    headerKnown: headerKnown && exact,
    negativeOutput: false,
  };
}

function sizeOf({ name, sizes }: GraphicFacts, choice: GraphicChoice, pieces?: graphic.Pieces): number[] {
  const [width, height] = (["width", "height"] as const).map((key) => {
    const given = choice[key] === undefined ? undefined : checkPlace(key, choice[key], 1, 1000);
    if (pieces && given !== undefined && given !== pieces[key]) {
      throw new RangeError(
        `${key} is ${given}, but the ${graphic.spelt(pieces)} has ${pieces.width}x${pieces.height} dots. Leave out ${key}, or module.`,
      );
    }
    return given ?? pieces?.[key];
  });
  const all = sizes.map((size) => size.split("x").map(Number));
  const size = all.find(([across, down]) => across === (width ?? across) && down === (height ?? down));
  if (size) return size;
  throw new RangeError(
    `GraphicLCD drives the ${name} with ${sizes.join(" or ")} dots, ` +
      `not ${width ?? all[0][0]}x${height ?? all[0][1]}. Check width, height and controller.`,
  );
}

const ASK = `give the chip that its datasheet names as controller, which is one of ${CONTROLLER_NAMES.join(", ")}.`;

function mistyped(typed: unknown): Error {
  const [family = ""] = graphic.FAMILY.exec(tidy(typed)) ?? [];
  const similar = Object.keys(CATALOGUE).filter((model) => model.startsWith(family));
  return new RangeError(
    `${quote(typed)} is not written as a graphic module's number is. Copy it from the back of the module, with ` +
      `every zero, such as ${similar.join(" or ")}. If it is copied right, leave the number out and ${ASK}`,
  );
}

function unknownNumber(typed: unknown, pieces?: graphic.Pieces): Error {
  if (typed === undefined) {
    return new TypeError(
      `GraphicLCD needs to know its module. Give the number on its back, such as module: "WG12864A". For another brand, ${ASK}`,
    );
  }
  const models = Object.keys(CATALOGUE);
  const similar = models.filter((model) => pieces && model.startsWith(pieces.stem));
  const other =
    pieces?.stem === "WG16032" ? " It is another module than the WG16032A, so do not wire it as one." : "";
  return new RangeError(
    `${quote(typed)} is not a graphic module that is known here, and the size does not tell the controller or ` +
      `the header.${other} Copy the whole part number from its back: ${(similar.length > 0 ? similar : models).join(", ")} ` +
      `${similar.length === 1 ? "is" : "are"} known. For any other, ${ASK}`,
  );
}
