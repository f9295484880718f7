/** The pictures of the menu, the row of blocks and the handout. */
import { writeFileSync } from "node:fs";
import { Menu } from "../lib/api";
import { type Bench, openBench } from "../lib/cli/bench";
import { recipeFor, sourceOf } from "../lib/cli/display-flags";
import { Stage } from "../lib/cli/views/stage";
import { svgOf } from "../lib/cli/wiring/handout";
import { planFor } from "../lib/cli/wiring/plan";

const open = (module: string) =>
  openBench(new Stage(), recipeFor(module, {}), { simulate: true, sigint: false }) as Promise<
    Required<Bench>
  >;

export async function manualPictures(save: (name: string, png: Buffer) => void): Promise<void> {
  const photograph = async (name: string, module: string, press: (menu: Menu) => unknown) => {
    const { lcd, glass } = await open(module);
    const items = [
      { label: "Speed", value: 5, min: 0, max: 9 },
      { label: "Lights", value: false },
      { label: "Go", action: () => undefined },
      { label: "Battery", read: () => 7.4, unit: " V" },
      { label: "More", items: [] },
    ];
    const menu = new Menu({ lcd, items });
    press(menu);
    menu.close();
    await lcd.flush();
    save(name, glass.toPNG(4));
  };
  await photograph("menu", "WH1602", () => undefined);
  await photograph("menu-editing", "WH1602", (menu) => menu.select().up().up());
  await photograph("menu-graphic", "WG16032A", (menu) => menu.down());

  const { lcd, glass } = await open("WH1602");
  await lcd.flush();
  glass.powerCycle();
  save("blocks", glass.toPNG(4));
  writeFileSync("docs/images/handout.svg", svgOf(planFor(glass.assembly, sourceOf(recipeFor("WH1602", {})))));
}
