import { CharLCD, type GraphicLCD160x32 } from "../../api";
import { Diagnosis } from "../../display/diagnosis";
import type { Assembly, CharAssembly, GraphicAssembly } from "../../modules/assembly";
import type { Signal } from "../../modules/headers";
import { ROM_NAMES, type RomName } from "../../modules/part-number";
import { romNamed } from "../../text/rom";
import type { Io } from "../../wire/io";
import type { Bench } from "../bench";
import { makeDisplay, type Recipe } from "../display-flags";
import { type Interview, say } from "./interview";
import { glassOf } from "../views/terminal-view";

/** Codes that show something different, and easy to tell apart, in each ROM. */
const TELLING_CODES = [0xb1, 0xb3, 0xb6];

/** Shows patterns and asks what is on the glass. Each step resolves with the mend, or with nothing if all is well. */
export class Examination {
  readonly #bench: Bench;
  readonly #recipe: Recipe;
  readonly #assembly: Assembly;
  readonly #interview: Interview;
  readonly #diagnosis: Diagnosis;

  constructor(bench: Bench, recipe: Recipe, assembly: Assembly, interview: Interview) {
    this.#bench = bench;
    this.#recipe = recipe;
    this.#assembly = assembly;
    this.#interview = interview;
    this.#diagnosis = new Diagnosis(bench.board.io as Io, assembly);
  }

  run(): Promise<string | undefined> {
    const { lcd } = this.#bench;
    return lcd instanceof CharLCD
      ? this.#text(lcd, this.#assembly as CharAssembly)
      : this.#picture(lcd, this.#assembly as GraphicAssembly);
  }

  async #text(lcd: CharLCD, { module, backpack }: CharAssembly): Promise<string | undefined> {
    for (let row = 0; row < lcd.rows; row++)
      lcd.printLine(row, `Row ${row + 1} abcdefghijklmnopqrstuvwxyz01234567`);
    const seen = await this.#ask("What is on the glass?", {
      right: `"Row 1 ab…"${lcd.rows > 1 ? ", and the same with its own number on every row" : ""}`,
      blank: "Nothing",
      dark: "Dark blocks in every cell",
      half: "Dark blocks in half of the cells",
      wrong: "Other characters, or some rows missing",
    });
    const controls = backpack
      ? "the backpack's solder joints, and whether it is the other kind: --controller PCF8574 or MJKDZ"
      : `${this.#names("RS", "E", "R/W")}, and then the data wires`;
    if (seen === "half")
      return `The module has power and contrast, but nothing reaches it. Check ${controls}.`;
    if (seen === "wrong") return this.#garbled(["RS", "E"]);
    if (seen !== "right") return this.#contrast(controls);

    lcd.clear();
    for (const code of TELLING_CODES) lcd.write(code).print(" ");
    const sample = (name: RomName) => TELLING_CODES.map((code) => romNamed(name).charAt(code)).join(" ");
    const samples = Object.fromEntries(ROM_NAMES.map((name) => [name, sample(name)])) as Record<
      RomName,
      string
    >;
    const rom = await this.#ask("Which three characters are on the glass now?", {
      ...samples,
      other: "None of these",
    });
    if (rom === "other")
      return "The wiring is right, but the ROM is none of Winstar's four. Plain ASCII will work.";
    if (rom !== module.rom)
      return `The module has the ${rom} ROM, not ${module.rom}. Add rom: "${rom}" to its options.`;
    say(`The ROM is ${rom}, as declared.`);
    return undefined;
  }

  async #picture(lcd: GraphicLCD160x32, { chips }: GraphicAssembly): Promise<string | undefined> {
    const seen = await this.#askAboutFrame(lcd, "What is on the glass?");
    if (seen === "right") return void say("The chips' layout is confirmed.");
    if (seen === "wrong") return this.#garbled(["A0", "E"]);
    if (seen !== "parts")
      return this.#contrast(`${this.#names("CL", "RST", "A0", "E", "R/W")}, and then the data wires`);

    const layout = chips.length === 2 ? "61+80+19" : "80+80";
    await lcd.close();
    const other = makeDisplay(this.#bench.board, {
      ...this.#recipe,
      options: { ...this.#recipe.options, layout },
    });
    this.#bench.lcd = other;
    const again = await this.#askAboutFrame(other as GraphicLCD160x32, `And now, with the layout ${layout}?`);
    if (again === "right")
      return `The module's chips are laid out as ${layout}. Add layout: "${layout}" to its options.`;
    return `Neither layout fits. Check that ${this.#names("CS1", "CS2")} are connected and not swapped. If they are right, a chip is dead.`;
  }

  #askAboutFrame(lcd: GraphicLCD160x32, question: string) {
    lcd
      .drawRect(0, 0, 160, 32)
      .drawLine(4, 27, 155, 16)
      .drawText(80, 5, "LEFT    MIDDLE     RIGHT", { align: "center" });
    return this.#ask(question, {
      right: "A whole frame round LEFT, MIDDLE, RIGHT and one unbroken sloping line",
      blank: "Nothing",
      dark: "Every dot is dark",
      parts: "Parts of that, with a strip missing, repeated or out of place",
      wrong: "Noise, or stripes across the whole glass",
    });
  }

  /** Turning the potentiometer tells contrast from wiring. */
  async #contrast(controls: string): Promise<string> {
    const { glass } = this.#bench;
    if (glass) {
      for (const contrast of ["low", "good", "high"] as const) {
        glass.setContrast(contrast);
        console.log(`The simulated potentiometer, turned to "${contrast}":\n${glassOf(glass)}`);
      }
    }
    const seen = await this.#interview.ask(
      "Turn the contrast potentiometer slowly from end to end. What happens?",
      {
        appears: "The picture appears somewhere on the way",
        darkens: "The glass goes from blank to dark, with no picture",
        nothing: "Nothing changes",
      },
    );
    if (seen === "appears")
      return "It was the contrast. Leave the potentiometer where the picture is clearest.";
    if (seen === "darkens") return `Power and contrast are right, so it is the wiring. Check ${controls}.`;
    return (
      `The glass gets no power or no contrast voltage. Check ${this.#names("VSS", "VDD")}, then that the ` +
      `potentiometer's middle leg is on ${this.#names("VO")} and its outer legs on 5 V and GND.`
    );
  }

  #garbled(controls: Signal[]): string {
    return (
      `Contrast is right, but the bytes arrive changed. Check that ${this.#diagnosis.dataInOrder()}, ` +
      `then ${this.#names(...controls)}.`
    );
  }

  async #ask<Key extends string>(question: string, choices: Record<Key, string>): Promise<Key> {
    const { lcd, glass } = this.#bench;
    await lcd.flush();
    if (glass) console.log(glassOf(glass));
    return this.#interview.ask(question, choices);
  }

  #names(...signals: Signal[]): string {
    return new Intl.ListFormat("en-GB").format(signals.map((signal) => this.#diagnosis.name(signal)));
  }
}
