import { existsSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { escaped, quote } from "../../checks";
import { charControllerOf, i2cInterfaceNamed } from "../../controllers";
import { parseCharModule } from "../../displays/modules";
import { simulationOf } from "../../simulator";
import { disconnectDisplay, connectDisplay } from "../connected-display";
import { type DisplayFlags, type DisplaySetup, setupFor, sourceOf } from "../display-flags";
import { SimulatorSession } from "../../runner/session";
import { tableOf } from "./connections";
import { planFor, type WiringPlan, wrapped } from "./plan";
import { svgOf } from "./handout";

export async function wiring(module: string, flags: DisplayFlags & { svg?: string | true }): Promise<number> {
  const setup = withContrastFor3V3(setupFor(module, flags));
  // Making the display on the virtual Uno checks the pins as a sketch would.
  const connected = await connectDisplay(new SimulatorSession(), setup, { simulate: true }, setup.hazards);
  const plan = planFor(simulationOf(connected.board).moduleOf(connected.lcd).config, sourceOf(setup));
  if (flags.svg === undefined) {
    console.log(textOf(plan));
  } else if (flags.svg === true && !process.stdout.isTTY) {
    process.stdout.write(svgOf(plan));
  } else {
    const file = flags.svg === true ? `${setup.name.replace(" ", "-")}.svg` : flags.svg;
    if (!existsSync(dirname(file)))
      throw new Error(`There is no folder ${quote(dirname(file))} for the handout.`);
    writeFileSync(file, svgOf(plan));
    console.log(`The handout is in ${escaped(file)}.`);
  }
  await disconnectDisplay(connected);
  return 0;
}

/** 3.3 V harms no kind of module with a booster. Only here is the supply known, since the table prescribes it. */
function withContrastFor3V3(setup: DisplaySetup): DisplaySetup {
  const { className, options } = setup;
  if (className !== "CharLCD") return setup;
  const module = parseCharModule(options.module);
  const { booster } = charControllerOf(module, i2cInterfaceNamed(options.controller)).facts;
  return booster ? { ...setup, options: { ...options, contrast: options.contrast ?? booster.at3V3 } } : setup;
}

function textOf({ title, warning, connections, notes, source }: WiringPlan): string {
  const table = tableOf(connections).map(
    ([number, signal, to]) => `${number.padStart(4)}  ${signal.padEnd(5)} ${to}`,
  );
  const paragraphs = notes.map(([heading, paragraph]) => wrapped(`${heading}: ${paragraph}`, 79));
  const blocks = [[title], warning ? wrapped(`Warning: ${warning}`, 79) : [], table, ...paragraphs, source];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
