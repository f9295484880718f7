import { checkPlace, quote } from "../checks";
import { type Findings, notKnown } from "./char-modules";
import { CATALOGUE, type Listing, OTHER_MAKES, REFUSED } from "./graphic-modules";
import { CONTROLLER_NAMES, controllerNamed, factsOf, isControllerName, onI2c } from "./graphic-controllers";
import { readOledEnding } from "./oled-number";
import type { AnyModule } from "./part-number";
import { ANY_CODE, FINISH, SERIAL, SHORT_FINISH, suffixOf, tidy } from "./spelling";

export interface GraphicModule
  extends AnyModule, Omit<Listing, "headerKnown" | "usual">, Pick<Findings, "lowVoltage" | "hazards"> {
  kind: "graphic";
  width: number;
  height: number;
  /** Its dots shine, so it has no backlight. */
  oled: boolean;
  /** What its number leaves open, or has in it that is not understood, as sentences. */
  unread?: readonly string[];
}

/** What a sketch or a command can say of its module. */
export interface GraphicChoice {
  module?: unknown;
  controller?: unknown;
  width?: unknown;
  height?: unknown;
}

/** A graphic part number's pieces. What was not typed is empty. */
interface Pieces {
  /** The family and the size, such as WG12864. */
  stem: string;
  serial: string;
  /** Backlight, glass and polariser. On an OLED, the colour of its dots and all that follows. */
  finish: string;
  code: string;
  width: number;
  height: number;
}

const LCD = "(?<stem>W[GO](?<width>\\d{3})(?<height>\\d{2,3}))";
const OLED = "(?<stem>WE[AGO](?<width>\\d{4})(?<height>\\d{2}))";

/** The families that have only graphic modules. */
const FAMILY = /^W(G|E[AGO])(?=\d)/;

/** Dashes are optional, so the order decides between readings. */
const FORMS = [
  `${LCD}${SERIAL}?${FINISH}(?<code>${ANY_CODE}*)?`,
  `${LCD}(?<serial>[A-UW-Z]\\d?)?${SHORT_FINISH}(?<code>V[A-Z\\d]*)?`,
  `${OLED}(?<serial>[A-Z])?(?<finish>[A-Z][A-Z\\d]*)?(?<code>\\d+)?`,
].map((form) => new RegExp(`^${form}$`));

function piecesOf(typed: unknown): Pieces | undefined {
  const text = tidy(typed);
  const groups = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!groups) return undefined;
  const { stem, serial = "", finish = "", code = "" } = groups as Partial<Record<string, string>>;
  return {
    stem: stem ?? "",
    serial,
    finish,
    code,
    width: Number(groups.width),
    height: Number(groups.height),
  };
}

function spelt({ stem, serial, finish, code }: Pieces): string {
  const pieces = stem.startsWith("WE") ? [stem + serial + finish, code] : [stem + serial, finish, code];
  return pieces.filter(Boolean).join("-");
}

const refusalOf = (typed: unknown) => REFUSED.find(([number]) => number.test(tidy(typed)))?.[1];

/** Whether it is a graphic module's number, be that known, unknown or refused. */
export function isGraphicNumber(typed: unknown): boolean {
  return piecesOf(typed) !== undefined || refusalOf(typed) !== undefined;
}

/** Whether it is meant for one, even if mistyped. An OLED of 16 by 2 has characters and not dots, whatever its family. */
export function looksGraphic(typed: unknown): boolean {
  const text = tidy(typed);
  return (isGraphicNumber(text) || FAMILY.test(text)) && !/^WE.00\d\d0[124]/.test(text);
}

/** Other brands are sold by their controller's name, so people give that as the module. */
function withChipAsController(choice: GraphicChoice): GraphicChoice {
  const { module, controller = module } = choice;
  if (looksGraphic(module) || !isControllerName(module)) return choice;
  if (controllerNamed(module) === controllerNamed(controller))
    return { ...choice, module: undefined, controller };
  throw new RangeError(
    `${quote(module)} names a chip. Another is given as controller, and they differ. Give only one.`,
  );
}

/** The module that a number names, or a controller and a size, or both. The controller overrules the number. */
export function graphicModuleOf(asked: GraphicChoice): GraphicModule {
  const choice = withChipAsController(asked);
  const refusal = refusalOf(choice.module);
  if (refusal) throw new RangeError(`GraphicLCD does not drive the ${quote(choice.module)}: ${refusal}`);
  const pieces = piecesOf(choice.module);
  // Even beside a controller: the size and the supply that the number gives would be lost.
  if (!pieces && looksGraphic(choice.module)) throw mistyped(choice.module);
  const listed = pieces && listingOf(pieces);
  const controller =
    choice.controller === undefined ? listed?.controller : controllerNamed(choice.controller);
  if (!controller) throw unknownNumber(choice.module, pieces);
  const [width, height] = sizeOf({ controller }, choice, pieces);
  const plain = `${controller} ${width}x${height}`;
  // The I2C controllers are sold for one another, on the same boards.
  const fits = listed && (listed.controller === controller || (onI2c(listed) && onI2c({ controller })));
  const listing = fits ? listed : choice.module === undefined ? OTHER_MAKES[plain] : undefined;
  const { usual, headerKnown = false, ...facts } = listing ?? {};
  const { oled } = factsOf({ controller });
  const given = pieces?.finish ?? "";
  const finish = given + (oled ? "" : (usual?.finish ?? (pieces ? "YYH" : "TMI")).slice(given.length));
  const number = pieces ? spelt(pieces) : "";
  const special = pieces ? suffixOf(String(choice.module)) : "";
  const suffix = special === usual?.suffix ? "" : special;
  const typed = number + suffix;
  const ending = pieces && readEnding(pieces, suffix, { controller });
  const code = pieces?.code || usual?.code;
  // The backlight of a number that was cut short is a guess, and the first of C is three.
  const exact = Boolean(pieces?.serial) && !finish.startsWith("C");
  const settled = exact && given.length === 3 && given[0] === usual?.finish[0] && pieces?.code === usual.code;
  return {
    ...facts,
    ...ending,
    kind: "graphic",
    controller,
    width,
    height,
    oled,
    name: pieces && usual ? `${pieces.stem}${pieces.serial || "A"}-${finish}-${code}` : number || plain,
    typed,
    backlight: finish[0] ?? (onI2c({ controller }) ? "W" : "L"),
    glass: oled ? "" : finish[1],
    led: settled && !suffix ? usual.led : undefined,
    headerKnown: headerKnown && exact,
    negativeOutput: false,
  };
}

/** A parallel OLED's number gives its supply and its bus, as a character OLED's does. An LCD's V is its negative voltage. */
function readEnding(
  pieces: Pieces,
  suffix: string,
  module: Pick<Listing, "controller">,
): Pick<GraphicModule, "lowVoltage" | "hazards" | "mismatch" | "unread"> {
  const { finish, code } = pieces;
  const { oled } = factsOf(module);
  const typed = spelt(pieces) + suffix;
  const { doubts = [], ...findings } = oled && !onI2c(module) ? readOledEnding(finish + code, typed) : {};
  const strange = (oled ? "" : code.replace("V", "")) + suffix;
  return { ...findings, unread: strange ? [...doubts, notKnown(strange, typed)] : doubts };
}

function listingOf({ stem, serial, finish, code }: Pieces): Listing | undefined {
  // Any other number must have its letter: the WG12864A and B have their power the other way round.
  const listed = CATALOGUE[stem + (serial || (stem === "WG16032" ? "A" : ""))];
  if (!listed?.header || !onI2c(listed)) return listed;
  // The last digits of an I2C OLED, as in -03 or WPP3N00003, name its board. Only that board's pins and supply are known.
  const { controller, internalReference } = listed;
  return /^\D*$|(^|\D)0*03$/.test(finish + code) ? listed : { controller, internalReference };
}

function sizeOf(
  module: Pick<Listing, "controller">,
  choice: GraphicChoice,
  pieces?: Pieces,
): [number, number] {
  const { sizes } = factsOf(module);
  const [width, height] = (["width", "height"] as const).map((key) => {
    const given = choice[key] === undefined ? undefined : checkPlace(key, choice[key], 1, 1000);
    if (pieces && given !== undefined && given !== pieces[key]) {
      throw new RangeError(
        `${key} is ${given}, but the ${spelt(pieces)} has ${pieces.width}x${pieces.height} dots. Leave out ${key}, or module.`,
      );
    }
    return given ?? pieces?.[key];
  });
  const size = sizes.find(([across, down]) => across === (width ?? across) && down === (height ?? down));
  if (size) return [...size];
  throw new RangeError(
    `GraphicLCD drives the ${module.controller} with ${sizes.map((each) => each.join("x")).join(" or ")} dots, ` +
      `not ${width ?? sizes[0][0]}x${height ?? sizes[0][1]}. Check width, height and controller.`,
  );
}

const ASK = `give the chip that its datasheet names as controller, which is one of ${CONTROLLER_NAMES.join(", ")}.`;

function mistyped(typed: unknown): Error {
  const [family = ""] = FAMILY.exec(tidy(typed)) ?? [];
  const kin = Object.keys(CATALOGUE).filter((model) => model.startsWith(family));
  return new RangeError(
    `${quote(typed)} is not written as a graphic module's number is. Copy it from the back of the module, with ` +
      `every zero, such as ${kin.join(" or ")}. If it is copied right, leave the number out and ${ASK}`,
  );
}

function unknownNumber(typed: unknown, pieces?: Pieces): Error {
  if (typed === undefined) {
    return new TypeError(
      `GraphicLCD needs to know its module. Give the number on its back, such as module: "WG12864A". For another brand, ${ASK}`,
    );
  }
  const models = Object.keys(CATALOGUE);
  const kin = models.filter((model) => pieces && model.startsWith(pieces.stem));
  const other =
    pieces?.stem === "WG16032" ? " It is another module than the WG16032A, so do not wire it as one." : "";
  return new RangeError(
    `${quote(typed)} is not a graphic module that is known here, and the size does not tell the controller or ` +
      `the header.${other} Copy the whole part number from its back: ${(kin.length > 0 ? kin : models).join(", ")} ` +
      `${kin.length === 1 ? "is" : "are"} known. For any other, ${ASK}`,
  );
}
