import type { CharLCD } from "../../api";
import type { Booster } from "../../catalog/controller-facts";
import type { CharConfig } from "../../catalog/display-config";
import { CATHODES } from "../../catalog/headers";
import { ROM_NAMES, type RomName } from "../../catalog/part-number";
import { VirtualCharModule } from "../../simulator/modules/char-module";
import { romNamed } from "../../surface/text/rom";
import type { Examination } from "./examination";
import { drawTestPattern } from "./patterns";

/** Codes that show something different, and easy to tell apart, in each ROM. */
const TELLING_CODES = [0xb1, 0xb3, 0xb6];

/** Levels of contrast that are closer than this look the same. */
const FINEST_STEP = 6;

/** What a module shows until it is started. */
function blocksOn(rows: number): string {
  if (rows === 1) return "Dark blocks in the left half, and nothing in the right";
  return rows === 2
    ? "One row of dark blocks, and one empty row"
    : "Two rows of dark blocks, and two empty rows";
}

/** `problems` are those that the self-test found. */
export async function examineChar(exam: Examination, problems: string[]): Promise<string | undefined> {
  if (problems.length > 0) return exam.wiring(problems.join(" "));
  const lcd = exam.connected.lcd as CharLCD;
  const config = exam.device.config as CharConfig;
  return (
    (await askAboutText(exam, lcd)) ?? (await askAboutRom(exam, lcd, config)) ?? askAboutColours(exam, lcd)
  );
}

async function askAboutText(exam: Examination, lcd: CharLCD): Promise<string | undefined> {
  const right = drawTestPattern(lcd);
  const seen = await exam.ask("What is on the screen?", {
    right,
    blank: "Nothing",
    dark: "Dark blocks in every cell",
    blocks: blocksOn(lcd.rows),
    wrong: "Other characters, or some rows missing",
  });
  const { booster } = (exam.device.config as CharConfig).controller;
  if (seen !== "right" && seen !== "wrong" && booster) return findContrast(exam, booster);
  if (seen === "blocks") {
    return exam.wiring(
      `The blocks mean that the module has power and contrast, but was never started. ${exam.checklist.signals}`,
    );
  }
  if (seen === "wrong") return exam.garbled();
  return seen === "right" ? undefined : exam.contrast();
}

/** For a module that sets its own contrast. Each answer halves the range that is left. On 5 V the booster stays off. */
export async function findContrast(exam: Examination, { from, at5V, at3V3 }: Booster): Promise<string> {
  const { connected, prompter, checklist } = exam;
  if (connected.glass instanceof VirtualCharModule)
    prompter.say(`The simulated module has ${connected.glass.supply} V on VDD.`);
  const supply = await prompter.ask(
    "This module's contrast depends on its supply. What is its VDD wired to?",
    {
      high: "5 V",
      low: "3.3 V",
      unknown: "I do not know",
    },
  );
  let [level, least, most] = supply === "low" ? [at3V3, from, 255] : [at5V, 0, from - 1];
  // Only a display that starts with the booster may use its levels.
  const lcd = await exam.remake({ contrast: level });
  const right = drawTestPattern(lcd);
  let darkened = false;
  while (most - least >= FINEST_STEP) {
    prompter.caption(`The contrast is ${level}.`);
    lcd.contrast(level);
    const seen = await exam.ask(`The contrast is now ${level}. What is on the screen?`, {
      right,
      faint: "Nothing, or text that is too faint",
      dark: "Dark blocks, or text on cells that are too dark",
    });
    prompter.caption();
    if (seen === "right") return `It was the contrast. Add contrast: ${level} to its options.`;
    darkened ||= seen === "dark";
    [least, most] = seen === "faint" ? [level + 1, most] : [least, level - 1];
    level = Math.round((least + most) / 2);
  }
  lcd.contrast(at5V);
  if (darkened) return `The module gets its instructions, but no contrast could be read. ${checklist.power}`;
  const cause = {
    high: "",
    low: " At 3.3 V it also needs the two capacitors of its booster.",
    unknown:
      " Only the levels that are safe on 5 V were tried, so find out what VDD is wired to, and run this again.",
  }[supply];
  return `No contrast shows anything.${cause} ${checklist.power} ${checklist.signals}`;
}

async function askAboutRom(
  exam: Examination,
  lcd: CharLCD,
  { module }: CharConfig,
): Promise<string | undefined> {
  exam.prompter.compare(false);
  lcd.clear();
  for (const code of TELLING_CODES) lcd.write(code).print(" ");
  const sample = (name: RomName) => TELLING_CODES.map((code) => romNamed(name).charAt(code)).join(" ");
  const samples = Object.fromEntries(ROM_NAMES.map((name) => [name, sample(name)])) as Record<
    RomName,
    string
  >;
  let rom = await exam.ask("Which three characters are on the screen now?", {
    ...samples,
    other: "None of these",
  });
  if (rom === "other" && !module.oled)
    rom = await exam.prompter.ask(`Are they ${sample("A02")}?`, { A02: "Yes", other: "No" }, "other");
  const found = rom === "other" ? "ASCII" : rom;
  if (romNamed(found) === romNamed(module.rom)) {
    const how = module.romGuessed
      ? `as guessed. Add rom: "${found}" to its options, and its own characters need no glyph slots`
      : "as declared";
    return void exam.prompter.say(`The ROM is ${rom === "other" ? "one with no table" : rom}, ${how}.`);
  }
  // An OLED shows the table that it was given, so declaring the other would not help.
  if (rom === "other" || (module.oled && module.rom !== "ASCII")) {
    const what = module.oled
      ? `this OLED does not show its ${module.rom} table`
      : "the ROM is none of the five that have a table";
    return `The wiring is right, but ${what}. Add rom: "ASCII" to its options, and other characters go into glyph slots.`;
  }
  return `The module has the ${rom} ROM, not ${module.rom}. Add rom: "${rom}" to its options.`;
}

async function askAboutColours(exam: Examination, lcd: CharLCD): Promise<string | undefined> {
  const { config, hardware } = exam.device;
  if (!hardware.light?.colour) return undefined;
  for (const colour of ["red", "lime", "blue"] as const) {
    await lcd.bgColor(colour).clear().print("Colour?").flush();
    if (exam.connected.glass)
      exam.prompter.say(
        `The simulated light's red, green and blue: ${exam.connected.glass.bgColor.join(", ")}.`,
      );
    const choices = { red: "Red", lime: "Green", blue: "Blue", mixed: "Another", off: "It is off" };
    const seen = await exam.prompter.ask("Which colour is the backlight?", choices);
    if (seen === colour) continue;
    const fault = `The light should have been ${choices[colour].toLowerCase()}.`;
    if (!config.rgb)
      return `${fault} It has no wires to check. It may be a kind with one colour or another chip, or its LED may be faulty.`;
    const lines = exam.device.diagnosis.names(CATHODES);
    if (seen === "mixed")
      return `${fault} If the other two colours were on, the backlight option has the wrong polarity.`;
    return `${fault} Check the order of the backlight's pins, and the resistors and transistors on ${lines}.`;
  }
  lcd.bgColor("white");
  return undefined;
}
